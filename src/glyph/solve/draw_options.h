/* What either back end is asked for, and what it says of its work. */
#pragma once

#include "core/base/color.h"

#include <stdint.h>

/* In 8-bit levels. Rounding adds half a level, and the sum must stay under one. */
#define WV_DEFAULT_TOLERANCE 0.4
/* Of the tolerance. The error in a pocket between barriers shows in the steps only late. */
#define WV_BEHIND_BARRIERS 0.25

/* Between the host and the GPU. */
typedef struct wv_traffic {
    int dispatches, readbacks;
    int64_t bytes_up, bytes_down;
} wv_traffic;

typedef struct wv_draw_stats {
    double cut_seconds;
    double solve_seconds;  /* from the cut links to the picture, coarse grids included */
    double device_seconds; /* the GPU's share of all, by its own timer */
    double finish_seconds; /* anti-aliasing and blur; on the GPU they count as solving */
    double host_seconds;   /* from curves to pixels, less the time spent waiting for the GPU */
    int iterations;
    wv_traffic traffic;
} wv_draw_stats;

/* All zero is the usual picture. */
typedef struct wv_draw_options {
    bool no_blur;
    bool no_antialiasing;
    double tolerance;     /* in 8-bit levels */
    wv_color *exact;      /* gets the solved colour of each pixel, premultiplied and not rounded */
    wv_draw_stats *stats; /* gets the time of each stage */
    /* If a borrowed context draws it, the picture stays there: this gets its texture, which lasts
     * until the next one is drawn, and the image gets no pixels. Else this gets 0. */
    unsigned *texture;
} wv_draw_options;
