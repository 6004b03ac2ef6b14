/* Between curves and straight pieces. */
#pragma once

#include "core/base/figure.h"

/* A copy without curves. */
void wv_figure_flatten(wv_arena *arena, const wv_figure *figure, double tolerance, wv_figure *out);

/* Appends Béziers from the first point through all others, straight or smoothly. A path that has
 * points already gets a line to the first. */
void wv_path_through(wv_arena *arena, wv_vec2_list *path, const wv_vec2 *points, int count,
                     bool smooth, bool closed);
