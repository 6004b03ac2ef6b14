/* A picture, divided into regions of smooth colour. */
#pragma once

#include "glyph/trace/picture.h"

#define WV_OUTSIDE 0 /* the one label of everything transparent or background */
#define WV_UNLABELLED (-1)

typedef struct wv_patch {
    wv_color color; /* the mean, premultiplied */
    int area;
    bool flat;
} wv_patch;

typedef struct wv_segmentation {
    const wv_picture *picture;
    int *labels;
    bool *is_core;             /* clear of every edge, so the pixel shows its region's own colour */
    wv_color *pure;            /* each pixel's colour as it would be without anti-aliasing */
    WV_LIST(wv_patch) patches; /* by label */
} wv_segmentation;
