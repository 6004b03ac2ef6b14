/* A mapping from a column as a chain of operators, and the guide that is derived from it
 * (Cottam and Lumsdaine 2010). An operator categorizes, or it projects.
 *
 * Rows and guide entries both become marks, by the same steps, and only a mark can be drawn: so
 * a legend cannot disagree with its map. */
#pragma once

#include "data/scale/breaks.h"
#include "data/table/table.h"

#define WV_MAX_OPERATORS 8

typedef enum wv_operator_kind {
    WV_LINEAR,
    WV_LOG,
    WV_SQRT, /* these project */
    WV_THRESHOLD,
    WV_QUANTIZE,
    WV_QUANTILE,
    WV_NATURAL,
    WV_ORDINAL,
    WV_OPERATOR_KINDS
} wv_operator_kind;

extern const char *const wv_operator_names[WV_OPERATOR_KINDS];

typedef struct wv_operator {
    wv_operator_kind kind;
    wv_double_list domain;     /* the breaks, or the two ends; empty to take them from the data */
    wv_string_list categories; /* an ordinal's domain */
    wv_double_list range;      /* the two ends of a linear operator that has another after it */
    int classes;               /* 0 for the default */
    bool reverse, from_zero;
} wv_operator;

typedef struct wv_chain {
    wv_operator operators[WV_MAX_OPERATORS];
    int count; /* with none, numbers get round breaks and text is ordinal */
} wv_chain;

/* A class, counted from 0; or on a continuous scale a position from 0 to 1; or NaN if missing. */
typedef double wv_mark;

typedef struct wv_guide_entry {
    const char *label;
    wv_mark mark;
} wv_guide_entry;

typedef struct wv_scale_fit {
    int class_count;               /* 0 on a continuous scale */
    const wv_mark *marks;          /* for every row of the table */
    WV_LIST(wv_guide_entry) guide; /* every class, empty ones too; or round ticks */
    wv_mark zero;                  /* where 0 lies on a continuous scale, or its nearer end */
    bool is_ordinal;
    wv_breaks breaks; /* in the column's units, if its classes are intervals, in their order */
    bool falling;     /* then a break belongs to the class of the values below it */
} wv_scale_fit;

typedef struct wv_scale_request {
    const wv_chain *chain;
    int default_classes;
    int tick_count;
    wv_warnings *warnings;
} wv_scale_request;

/* Fits the chain to `rows` and runs them through it. */
bool wv_scale_column(wv_arena *arena, wv_table *table, const char *column, const wv_rows *rows,
                     wv_scale_request request, wv_scale_fit *out, wv_error *error);

/* The same for numbers or dates that are no column; `values` has `count` of them. */
bool wv_scale_values(wv_arena *arena, const double *values, int count, bool are_dates,
                     wv_scale_request request, wv_scale_fit *out, wv_error *error);

static inline bool wv_operator_categorizes(const wv_operator *op)
{
    return op->kind >= WV_THRESHOLD;
}
