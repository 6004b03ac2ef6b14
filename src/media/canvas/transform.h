/* Measuring and moving the items of a drawing, from index `first` to its end. */
#pragma once

#include "media/canvas/drawing.h"

static inline wv_vec2 wv_matrix_apply(const cairo_matrix_t *m, wv_vec2 point)
{
    return (wv_vec2){m->xx * point.x + m->xy * point.y + m->x0,
                     m->yx * point.x + m->yy * point.y + m->y0};
}

/* Scales, then turns clockwise by `angle` in radians, then moves. */
cairo_matrix_t wv_matrix_of(wv_vec2 scale, double angle, wv_vec2 offset);

/* Of the curves themselves, not their control points. */
wv_box wv_figure_extent(const wv_figure *figure);

/* The box that the items are laid out by; `strokes` adds their width. Empty if there are none. */
wv_box wv_items_extent(const wv_drawing *drawing, int first, bool strokes);

/* A quick bound on all that an item may paint. */
wv_box wv_item_reach(const wv_item *item);

/* Figures must own their points, which move in place. */
void wv_items_transform(wv_drawing *drawing, int first, const cairo_matrix_t *matrix);
void wv_items_move(wv_drawing *drawing, int first, wv_vec2 offset);
void wv_items_fade(wv_drawing *drawing, int first, double opacity);

/* Clips those that have no clip yet. */
void wv_items_clip(wv_drawing *drawing, int first, wv_box box);

/* Moves the last item to index `first`, beneath the others. */
void wv_items_lower_last(wv_drawing *drawing, int first);

/* Gives a copy of `role` to those that have none yet. */
void wv_items_cast(wv_drawing *drawing, int first, wv_role role);
