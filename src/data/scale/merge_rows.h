/* The rows of each place to one. */
#pragma once

#include "data/scale/aggregate.h"
#include "data/scale/selection.h"

typedef struct wv_merge_request {
    const wv_rows *groups;
    int group_count;
    const char *op;             /* for the columns of numbers; NULL if those must agree */
    wv_int_list kept;           /* columns that take their first cell, such as the key */
    int pivot_key, pivot_value; /* each value of the one gets a column of the other; or -1 */
    const char *used;           /* a text that has the name of every column worth a warning */
    wv_warnings *warnings;
} wv_merge_request;

/* Replaces the table by one with a row for each group, and the same columns. `rows` are those of
 * all groups. A column that cannot be merged gets a fault, which shows only if it is used. */
bool wv_table_merge(wv_table *table, const wv_rows *rows, wv_merge_request request,
                    wv_error *error);
