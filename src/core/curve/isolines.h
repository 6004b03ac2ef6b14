/* Lines of equal depth in a distance field. They bound the margin in Presnov and Kolb, section
 * 4.2.2; leaving out specks is our addition. */
#pragma once

#include "core/curve/distance_field.h"
#include "core/curve/marching.h"

/* The borders of what lies more than `depth` inside the polygons, by the even-odd rule. Islands
 * whose mean width is below `narrowest` are left out. */
void wv_find_isolines(wv_arena *arena, const wv_distance_field *field, double depth,
                      double narrowest, wv_borders *out);
