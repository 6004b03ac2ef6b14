/* Choosing, grouping and ordering rows. */
#pragma once

#include "data/table/table.h"

/* Keeps the rows whose cell is one of `values`: exactly, or if no row has that, in another case
 * or as the same number or date. It is an error if none is left. */
bool wv_rows_where(wv_table *table, const char *column, const char *const *values, int count,
                   wv_rows *rows, wv_error *error);

/* Keeps the rows in which the expression holds. It is an error if none is left. */
bool wv_rows_filter(wv_table *table, const char *expression, wv_warnings *warnings, wv_rows *rows,
                    wv_error *error);

/* The distinct values of a column: dates and numbers rising, and texts as they first come. */
typedef struct wv_groups {
    wv_string_list names; /* dates are written as 2021-11-30, however the table spells them */
    const double *values; /* of each group, if they are dates or numbers; else NULL */
    bool are_dates;
    int *of_row; /* for every row of the table; -1 for a blank, or one not among the rows */
} wv_groups;

bool wv_group_rows(wv_arena *arena, const wv_table *table, int column, const wv_rows *rows,
                   wv_groups *out, wv_error *error);

/* The rows of each group, in their order. */
wv_rows *wv_split_rows(wv_arena *arena, const wv_groups *groups, const wv_rows *rows);

/* Sorts by numbers, dates or else text, with missing values last and ties in their old order. */
bool wv_rows_sort(wv_table *table, const char *column, bool descending, wv_rows *rows,
                  wv_error *error);
