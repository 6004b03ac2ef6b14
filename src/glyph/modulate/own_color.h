/* The icon's own colour at a point, without solving: the colours that the point sees along a few
 * rays, weighted by nearness. That is exact in a flat region, and close in a shaded one. */
#pragma once

#include "core/curve/chunks.h"

typedef struct wv_color_probe {
    const wv_curve *curves;
    wv_chunk_list chunks; /* none when the icon has one colour */
    wv_color only_color;
    double spacing;
} wv_color_probe;

void wv_color_probe_build(wv_arena *arena, const wv_curve_list *curves, double frame,
                          wv_color_probe *out);

/* Premultiplied. */
wv_color wv_color_probe_at(const wv_color_probe *probe, wv_vec2 point);

/* Stops for the colour along `curve`, which lies inside the icon and crosses no curve of it. */
void wv_color_probe_along(wv_arena *arena, const wv_color_probe *probe, const wv_curve *curve,
                          wv_side *out);
