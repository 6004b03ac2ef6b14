/* Few Béziers through many points. Lengths are in units of about the points' spacing. */
#pragma once

#include "core/curve/curve_set.h"

typedef struct wv_fit_options {
    double tolerance;
    double noise;      /* how far the points themselves may be off */
    bool closed;       /* then the first point is not repeated at the end */
    bool find_corners; /* restores corners that the sampling has rounded off */
} wv_fit_options;

/* An open curve starts and ends exactly at the first and last point. Straight stretches become
 * lines, and joints are smooth except at corners. */
void wv_fit_curve(wv_arena *arena, const wv_vec2 *points, int count, wv_fit_options options,
                  wv_curve *out);
