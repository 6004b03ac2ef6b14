/* Many rows to one number. */
#pragma once

#include "data/table/table.h"

typedef enum wv_summary_op {
    WV_SUM,
    WV_MEAN,
    WV_MEDIAN,
    WV_MINIMUM,
    WV_MAXIMUM,
    WV_COUNT,
    WV_SUMMARY_OPS
} wv_summary_op;

extern const char *const wv_summary_op_names[WV_SUMMARY_OPS];

typedef struct wv_summary {
    wv_summary_op op;
    const double *values, *weights; /* for every row of the table; `weights` may be NULL */
} wv_summary;

/* Reads the columns for `rows`, and warns if some have no value. `op` NULL is the sum, or with a
 * weight the mean. */
bool wv_summary_prepare(wv_arena *arena, wv_table *table, const wv_rows *rows, const char *field,
                        const char *op, const char *weight, wv_warnings *warnings, wv_summary *out,
                        wv_error *error);

/* Missing values are left out; NaN if all are. */
double wv_summarize(const wv_summary *summary, const wv_rows *rows);

/* A new table, with a row for each combination of the `by` columns among `rows`. It has those
 * columns, and one of each name for the summaries. End it with wv_table_free(). */
bool wv_table_aggregate(wv_table *table, const wv_rows *rows, const wv_string_list *by,
                        const wv_string_list *names, const wv_summary *summaries, wv_table *out,
                        wv_error *error);
