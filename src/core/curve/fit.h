/* Few Béziers through many points.  */
#pragma once

#include "core/curve/curve_set.h"
#include "core/curve/fit_options.h"

/* An open curve starts and ends exactly at the first and last point. Straight stretches become
 * lines, and joints are smooth except at corners. */
void wv_fit_curve(wv_arena *arena, const wv_vec2 *points, int count, wv_fit_options options,
                  wv_curve *out);
