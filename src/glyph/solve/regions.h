/* The sets of pixels that uncut links join. Most have one colour and need no solving. */
#pragma once

#include "glyph/solve/cuts.h"

typedef struct wv_region {
    wv_color mean;      /* of the colours on its boundary; transparent when it has none */
    wv_color low, high; /* their range, which the solution cannot leave */
    int colored_pixels;
    bool flat;
} wv_region;

/* The pixels of one row from `start` to before `end`, with no cut between them. */
typedef struct wv_run {
    int start, end, region;
} wv_run;

typedef struct wv_regions {
    wv_region *items;
    int count;
    wv_run *runs;
    int *row_start;           /* height + 1 indices into `runs` */
    int *of_cut;              /* the region of each cut pixel */
    bool varies[WV_CHANNELS]; /* whether any region needs this channel solved */
} wv_regions;

void wv_find_regions(wv_arena *arena, const wv_cuts *cuts, wv_regions *out);
