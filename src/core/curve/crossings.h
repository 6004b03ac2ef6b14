/* Where curves cross themselves or each other, found on the Béziers and not on a polyline. */
#pragma once

#include "core/curve/curve_set.h"

typedef struct wv_crossing {
    int curves[2]; /* the lower index first */
    double positions[2];
    wv_vec2 point;
} wv_crossing;

typedef WV_LIST(wv_crossing) wv_crossing_list;

/* Appends the crossings to `out`; one may appear twice. Curves that only share an end point do
 * not cross. With `split` above 0, only those between a curve before that index and one from it
 * on are sought. */
void wv_find_crossings(wv_arena *arena, const wv_curve *curves, int count, int split,
                       wv_crossing_list *out);
