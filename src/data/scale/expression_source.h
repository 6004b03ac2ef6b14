/* An expression's text, and what its names refer to. */
#pragma once

#include "data/table/table.h"

/* A name that is not a column; the caller sets `*value` before each evaluation. */
typedef struct wv_named_value {
    const char *name;
    const double *value;
} wv_named_value;

typedef struct wv_expression_source {
    const char *text;
    wv_table *table;
    const wv_rows *rows;         /* for which columns are read */
    const wv_named_value *named; /* NULL, or it ends with an entry without a name */
    wv_warnings *warnings;
} wv_expression_source;
