/* Lengths are in units of about the points' spacing. */
#pragma once

#include <stdbool.h>

/* Noisier points, as on stairs of pixels, are read over longer stretches. */
#define WV_COARSE_NOISE 0.3

typedef struct wv_fit_options {
    double tolerance;
    double noise;      /* how far the points themselves may be off */
    bool closed;       /* then the first point is not repeated at the end */
    bool find_corners; /* restores corners that the sampling has rounded off */
} wv_fit_options;
