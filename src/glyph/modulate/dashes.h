/* Colour modulation (Presnov and Kolb, section 4.2.2): changes of lightness along the inner side
 * of the silhouette, which diffuse inward. The two stops at a dash's end share one position,
 * where the paper sets them a little apart. */
#pragma once

#include "glyph/modulate/delivery.h"

/* Inner curves within `depth` of the silhouette take the dashes too, or a thin rim of another
 * colour would hide them. */
void wv_add_dashes(wv_arena *arena, const wv_outline *outline, double amplitude, double period,
                   double depth, wv_contour *contour, wv_delivery *delivery);
