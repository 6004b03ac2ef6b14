/* The paper's dashes: changes of lightness along the inner side of the silhouette, which diffuse
 * inward. */
#pragma once

#include "glyph/modulate/delivery.h"

/* Inner curves within `depth` of the silhouette take the dashes too, or a thin rim of another
 * colour would hide them. */
void wv_add_dashes(wv_arena *arena, const wv_outline *outline, double amplitude, double period,
                   double depth, wv_contour *contour, wv_delivery *delivery);
