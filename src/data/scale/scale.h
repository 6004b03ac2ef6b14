/* A mapping from a column as a chain of operators, and the guide that is derived from it
 * (Cottam and Lumsdaine 2009). An operator categorizes, or it projects (their section 3.2).
 *
 * Rows and guide entries both become marks, by the same steps, and only a mark can be drawn: so
 * a legend cannot disagree with its map. */
#pragma once

#include "data/scale/chain.h"
#include "data/table/table.h"

extern const char *const wv_operator_names[WV_OPERATOR_KINDS];

/* Fits the chain to `rows` and runs them through it. */
bool wv_scale_column(wv_arena *arena, wv_table *table, const char *column, const wv_rows *rows,
                     wv_scale_request request, wv_scale_fit *out, wv_error *error);

/* The same for numbers or dates that are no column; `values` has `count` of them. */
bool wv_scale_values(wv_arena *arena, const double *values, int count, bool are_dates,
                     wv_scale_request request, wv_scale_fit *out, wv_error *error);
