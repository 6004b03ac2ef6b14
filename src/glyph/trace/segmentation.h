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

/* The first pixel after `at` that is in no core, or 0 if there is none. The border is core, so a
 * loop both starts from 0 and ends there. */
static inline int wv_next_rough(const wv_segmentation *s, int at)
{
    int rest = s->picture->width * s->picture->height - at - 1;
    const bool *found = memchr(s->is_core + at + 1, false, (size_t)rest);
    return found ? (int)(found - s->is_core) : 0;
}

/* Likewise the next pixel that is the upper left of 2 x 2 with more than one label. */
static inline int wv_next_contact(const wv_segmentation *s, int at)
{
    int width = s->picture->width, end = width * (s->picture->height - 1) - 1,
        found = wv_next_mixed_square(s->labels, width, at + 1, end);
    return found < end ? found : 0;
}
