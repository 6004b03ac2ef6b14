#pragma once

#include "core/base/image.h"
#include "glyph/solve/edges.h"

/* `image` holds the colour at each pixel's centre. Gives every pixel that a curve passes through
 * the mean over its area instead. */
void wv_antialias(wv_arena *arena, const wv_edges *edges, wv_image *image);
