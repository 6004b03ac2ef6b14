/* Hard dashes of changed lightness along the inner side of the silhouette. */
#pragma once

#include "modulate/contour.h"

#define WV_FEWEST_DASHES 2

/* Inner curves within `depth` of the silhouette take the dashes too, or a thin rim of another
 * colour would hide them. False when memory ran out. */
bool wv_add_dashes(wv_arena *arena, const wv_outline *outline, double amplitude, double period,
                   double depth, wv_contour *contour);
