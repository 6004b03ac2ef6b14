/* From a solved system back to the colours of a picture. */
#pragma once

#include "core/base/image.h"
#include "glyph/solve/cpu/kernels.h"
#include "glyph/solve/system.h"

typedef struct wv_field {
    const wv_system *system;
    const wv_solution *solution;
    const wv_tile *tile;
    const wv_kernels *kernels;
} wv_field;

/* Writes the colour at every pixel's centre to `image`, which has the tile's size and starts out
 * transparent. `exact`, unless NULL, gets the same colours premultiplied and not rounded. */
void wv_field_store(wv_arena *arena, const wv_field *field, int threads, wv_image *image,
                    wv_color *exact);
