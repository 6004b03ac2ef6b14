/* Where in a picture the drawing is. */
#pragma once

#include "core/curve/curve_set.h"
#include "glyph/trace/picture.h"

/* Of the drawing's longer side, left around it so that its edges are whole. */
#define WV_CROP_MARGIN 0.02

/* The box, in pixels, of all that is not transparent or background; empty if there is nothing.
 * `paper`, unless NULL, gets the colour of the rest. */
void wv_find_drawing(const wv_image *image, wv_background background, wv_box *out, wv_color *paper);

/* The drawing with its margin. The pixels are in `arena`, or are those of a blank `image`. */
void wv_crop(wv_arena *arena, const wv_image *image, wv_background background, wv_image *out);

wv_box wv_curves_box(const wv_curve_set *set);

/* The same cropping, for curves with a transparent outside. */
void wv_crop_curves(wv_arena *arena, wv_curve_set *set);
