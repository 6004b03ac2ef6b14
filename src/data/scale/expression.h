/* Arithmetic and conditions over a table's columns, through muparser. */
#pragma once

#include "data/scale/expression_source.h"

#include <stdint.h>

#define WV_MAX_EXPRESSION_BYTES 4000

typedef struct wv_expression wv_expression;

/* The expression lives in `arena`, and ends with wv_expression_free(). */
bool wv_expression_compile(wv_arena *arena, wv_expression_source source, wv_expression **out,
                           wv_error *error);

/* NaN if the result depends on a value that is missing in this row, or is not finite.
 * random() depends on `seed` alone. */
double wv_expression_value(wv_expression *expression, int row, uint64_t seed);
void wv_expression_free(wv_expression *expression);
WV_RELEASES(wv_expression_free, wv_expression)

/* Adds a column with the expression's value in `rows`. */
bool wv_table_calculate(wv_table *table, const wv_rows *rows, const char *name, const char *text,
                        wv_warnings *warnings, wv_error *error);
