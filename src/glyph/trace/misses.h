/* How far the drawn curves miss the picture. Shading is smooth, so they are drawn and compared in
 * cells of several pixels, which takes a fraction of the time. */
#pragma once

#include "glyph/solve/renderer.h"
#include "glyph/trace/cells.h"

typedef struct wv_misses {
    wv_cells cells;   /* the picture's colour, less the drawing's */
    float worst;      /* in any cell and channel */
    wv_color *wanted; /* the sum of a cell's free pixels, over the number of all its pixels */
    float *shares;    /* of a cell's pixels that are free */
} wv_misses;

/* The pixels that are `taken` by now never count. */
void wv_misses_create(wv_arena *arena, const wv_picture *picture, const uint8_t *taken, int side,
                      wv_misses *out);

/* `set` is in the picture's pixels. */
bool wv_misses_measure(wv_misses *misses, wv_renderer *renderer, const wv_curve_set *set,
                       wv_error *error);
