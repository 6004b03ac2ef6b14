/* The boundaries between regions, each once, from junction to junction or as a closed loop. */
#pragma once

#include "glyph/trace/segmentation.h"

/* Of the way to the next junction: how far one may move, so that two never pass each other. */
#define WV_JUNCTION_LEEWAY 0.45

/* Where a boundary passes between two pixels. */
typedef struct wv_crack {
    wv_vec2 middle;
    wv_vec2 leftward; /* from the right pixel to the left one */
    float offset; /* of the true edge from the middle, leftward, as the anti-aliasing shows it */
    float contrast;
    bool blended; /* whether either pixel is a mix of both sides */
    bool across;  /* whether the edge runs more across this pair of pixels than along it */
} wv_crack;

typedef struct wv_boundary {
    WV_LIST(wv_crack) cracks;
    int labels[2];    /* left and right; the outside is always on the left */
    int junctions[2]; /* at its start and end; -1 for a loop */
} wv_boundary;

typedef struct wv_boundaries {
    WV_LIST(wv_boundary) list;
    wv_vec2_list junctions; /* pixel corners */
} wv_boundaries;

void wv_find_boundaries(wv_arena *arena, const wv_segmentation *s, wv_boundaries *out);
