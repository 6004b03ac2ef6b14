/* The `d` attribute of SVG paths. */
#pragma once

#include "core/base/error.h"
#include "core/base/figure.h"

#define WV_MAX_PATH_POINTS 1000000

/* Every subpath comes out curved. */
bool wv_path_data_parse(wv_arena *arena, const char *text, wv_figure *out, wv_error *error);

/* With absolute M, L, C and Z. */
const char *wv_path_data_format(wv_arena *arena, const wv_figure *figure, int decimals);

/* Reads the number at *text, after spaces and a comma, and moves past it. */
bool wv_path_data_number(const char **text, double *out);

/* Appends Béziers along an ellipse that is turned by `tilt`. Angles are radians from its first
 * axis toward its second. */
void wv_path_arc(wv_arena *arena, wv_vec2_list *path, wv_vec2 centre, wv_vec2 radii, double tilt,
                 double start, double sweep);
