/* The margin: a one-sided barrier on an isoline of the distance inward from the troughs. */
#pragma once

#include "modulate/anatomy.h"
#include "modulate/contour.h"

typedef struct wv_margin {
    wv_curve_list barriers; /* the margin is on their left */
    wv_curve_list inside;   /* the inner curves, or parts of them, that lie beyond it */
    double inner_area;
} wv_margin;

/* Moves what lies beyond the barrier from the contour to `inside`. With an `inner_color` (not
 * premultiplied) that is dropped; with NULL the barrier carries the icon's own colours.
 * False when memory ran out. */
bool wv_margin_build(wv_arena *arena, const wv_outline *outline, const wv_anatomy *anatomy,
                     double width, const wv_color *inner_color, wv_contour *contour,
                     wv_margin *out);
