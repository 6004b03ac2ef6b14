/* A small picture's parts are often thinner than its pixels, so they are found on a finer grid. */
#pragma once

#include "glyph/trace/palette.h"

/* The picture in the palette's colours alone and at a higher `zoom`, border included. Each colour
 * covers as much of each pixel as it has a share in it. */
void wv_divide_flat_pixels(wv_arena *arena, const wv_picture *picture, const wv_palette *palette,
                           wv_picture *out);

/* The picture smoothly enlarged, border included. */
void wv_divide_shaded_pixels(wv_arena *arena, const wv_picture *picture, wv_picture *out);
