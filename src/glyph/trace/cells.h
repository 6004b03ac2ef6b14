/* Smooth fields over a picture, with one value for each square of its pixels. */
#pragma once

#include "glyph/trace/picture.h"

typedef struct wv_cells {
    int side;          /* of a cell, in the picture's pixels */
    int width, height; /* in cells; a rest of the picture's border is left out */
    wv_color *values;
} wv_cells;

/* All zero. */
wv_cells wv_cells_over(wv_arena *arena, const wv_picture *picture, int side);

/* Between the cells' centres; `point` is in pixels. */
wv_color wv_cells_sample(const wv_cells *cells, wv_vec2 point);

/* Applies a 3 x 3 binomial filter to all but the outermost cells. */
void wv_cells_smooth(wv_arena *arena, wv_cells *cells);
