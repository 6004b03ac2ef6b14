/* Curves as polylines, in short chunks with boxes, so that a ray passes over most of them. */
#pragma once

#include "core/curve/curve_set.h"

typedef struct wv_chunk {
    wv_box box;
    const wv_vec2 *points; /* one more than its sides */
    const double *positions;
    int sides, curve;
} wv_chunk;

typedef WV_LIST(wv_chunk) wv_chunk_list;

/* In the order of the curves, and within `tolerance` of them. */
void wv_chunk_curves(wv_arena *arena, const wv_curve *curves, int count, double tolerance,
                     wv_chunk_list *out);
