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
    bool *is_core; /* clear of every edge, so the pixel shows its region's own colour */
    int *sources;  /* of each pixel's pure colour: a pixel's index, or else minus an ink's */
    WV_LIST(wv_color) inks;    /* of flat regions; the first is the background */
    WV_LIST(wv_patch) patches; /* by label */
} wv_segmentation;

/* A pixel's colour as it would be without anti-aliasing. */
static inline wv_color wv_pure(const wv_segmentation *s, int at)
{
    int source = s->sources[at];
    return *(source > 0 ? &s->picture->pixels[source] : &s->inks.items[-source]);
}

/* Returns the source that stands for `color`. */
static inline int wv_add_ink(wv_arena *arena, wv_segmentation *s, wv_color color)
{
    WV_PUSH(arena, &s->inks, color);
    return 1 - s->inks.count;
}
