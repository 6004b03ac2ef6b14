/* How well regions with given outlines explain a picture's pixels, kept up as the outlines move. */
#pragma once

#include "glyph/trace/segmentation.h"

typedef struct wv_coverage {
    int width, height;
    wv_color *misses;  /* each pixel, less what the outlines would draw there */
    wv_color *changes; /* of the move under way, each less that of the pixel on its left */
    wv_box moved;
    bool is_shaded, is_antialiased;
} wv_coverage;

/* Starts with outlines that run along the borders of the labelled pixels. All else is in undivided
 * pixels. */
void wv_coverage_start(wv_arena *arena, const wv_segmentation *s, wv_coverage *out);

/* Adds a line to the move under way. `contrast` is the colour on its right less that on its left;
 * with the opposite sign it takes the line away. All lines of a move must form closed loops. */
void wv_coverage_add_line(wv_coverage *c, wv_vec2 from, wv_vec2 to, wv_color contrast);

/* Ends the move, and returns how much it adds to the sum of squared misses, each times
 * `weight`. */
double wv_coverage_end_move(wv_coverage *c, double weight, bool keep);
