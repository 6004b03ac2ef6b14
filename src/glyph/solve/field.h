/* From a solved system back to the colours of a picture. */
#pragma once

#include "core/base/image.h"
#include "glyph/solve/cpu/kernels.h"
#include "glyph/solve/system.h"

/* The solution on the nodes of one colour. Those of the other follow from their equations. */
typedef struct wv_field {
    const wv_cuts *cuts;
    const wv_regions *regions;
    const wv_kernels *kernels;
    int color;
    /* At the picture's first node; NULL for a channel that is zero everywhere. There is a row above
     * the first and below the last, and a lane before and after each. */
    const float *channels[WV_CHANNELS];
    ptrdiff_t row_step;
} wv_field;

wv_field wv_field_of_tile(const wv_system *system, const wv_solution *solution, const wv_tile *tile,
                          const wv_kernels *kernels);

/* Writes the colour at every pixel's centre to `image`, which has the field's size and starts out
 * transparent. `exact`, unless NULL, gets the same colours premultiplied and not rounded. */
void wv_field_store(wv_arena *arena, const wv_field *field, int threads, wv_image *image,
                    wv_color *exact);
