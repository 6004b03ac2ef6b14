/* The margin: an isoline of the distance inward (Presnov and Kolb, section 4.2.2, "The margin
 * width" and "Inner Color"). It is measured from the waves' troughs, and not from the unwaved
 * outline as there. A side without stops stands for the paper's barrier flag. */
#pragma once

#include "glyph/modulate/anatomy.h"
#include "glyph/modulate/contour.h"

typedef struct wv_margin_plan {
    double width;
    double narrowest; /* of an island inside; a narrower one is margin too */
    bool skips_holes; /* then the margin's edge may cross them */
} wv_margin_plan;

/* Closed curves without colours, with the margin on their left. */
void wv_find_margin_edges(wv_arena *arena, const wv_outline *outline, const wv_anatomy *anatomy,
                          const wv_contour *contour, wv_margin_plan plan, wv_curve_list *out);

/* The paper's margin, whose edge is a barrier: it gives the margin no colour. */
typedef struct wv_margin {
    wv_curve_list barriers;
    wv_curve_list inside; /* the inner curves, or parts of them, that lie beyond it */
    double inner_area;
} wv_margin;

/* Moves what lies beyond the barrier from the contour to `inside`. With an `inner_color` (not
 * premultiplied) that is dropped; with NULL the barrier carries the icon's own colours. */
void wv_margin_build(wv_arena *arena, const wv_outline *outline, const wv_anatomy *anatomy,
                     double width, const wv_color *inner_color, wv_contour *contour,
                     wv_margin *out);
