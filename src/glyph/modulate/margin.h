/* The margin: an isoline of the distance inward (Presnov and Kolb, section 4.2.2, "The margin
 * width" and "Inner Color"). It is measured from the waves' troughs, and not from the unwaved
 * outline as there. A side without stops stands for the paper's barrier flag. */
#pragma once

#include "glyph/modulate/anatomy.h"
#include "glyph/modulate/contour.h"

/* The silhouette, moved in to the waves' troughs. It serves margins of every width. */
typedef struct wv_troughs {
    wv_distance_field field;
    wv_curve_list silhouette; /* the waved curves that a margin's edge must not cross */
} wv_troughs;

/* With `skips_holes` the margin's edge may cross them. */
void wv_find_troughs(wv_arena *arena, const wv_outline *outline, const wv_anatomy *anatomy,
                     const wv_contour *contour, bool skips_holes, wv_troughs *out);

/* Closed curves without colours, with the margin on their left. An island inside that is narrower
 * than `narrowest` is margin too. */
void wv_find_margin_edges(wv_arena *arena, const wv_troughs *troughs, double width,
                          double narrowest, wv_curve_list *out);

/* The paper's margin, whose edge is a barrier: it gives the margin no colour. */
typedef struct wv_margin {
    wv_curve_list
        outside; /* the silhouette, then the inner curves or parts of them in the margin */
    wv_curve_list barriers;
    wv_curve_list inside; /* those that lie beyond it */
    double inner_area;
} wv_margin;

/* With `keeps_inside` the barriers carry the icon's own colours. Without, they await an inner
 * colour on their right, and what lies beyond them is dropped. */
void wv_margin_build(wv_arena *arena, const wv_outline *outline, const wv_contour *contour,
                     const wv_troughs *troughs, double width, bool keeps_inside, wv_margin *out);
