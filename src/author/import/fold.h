/* Finds the shapes of a drawing that repeat. Only neighbours in the painting order are folded, so
 * that what covers what stays as it was. This is GlyphWeaver's making of repeaters (section 6.1): a
 * shift is tried first, then a turn about one centre, then free copies. It asks a model for the
 * candidates, where we compare outlines. */
#pragma once

#include "author/import/shapes.h"

/* Where a copy lies: its centre, and how it is turned and scaled from the first. */
typedef struct wv_copy {
    int first_shape;
    wv_vec2 centre;
    double angle, scale;
} wv_copy;

typedef struct wv_fold {
    enum {
        WV_FOLD_SINGLE,
        WV_FOLD_ROW,
        WV_FOLD_RING,
        WV_FOLD_FREE
    } kind;
    int period; /* the shapes in each copy */
    WV_LIST(wv_copy) copies;
    wv_vec2 centre; /* of a ring */
    double step;    /* of a ring, in radians */
} wv_fold;

/* The longest run from shapes[0] on. */
void wv_find_fold(wv_arena *arena, const wv_drawn_shape *shapes, int count, wv_fold *out);
