/* From a solved system back to the colours of a picture. */
#pragma once

#include "core/base/image.h"
#include "glyph/solve/cpu/equations.h"
#include "glyph/solve/cpu/kernels.h"

/* The solution on the red nodes. The black ones follow from their equations. */
typedef struct wv_field {
    const wv_cuts *cuts;
    const wv_regions *regions;
    const wv_kernels *kernels;
    /* At the picture's first node; NULL for a channel that is zero everywhere. There is a row above
     * the first and below the last, and a lane before and after each. */
    const float *channels[WV_CHANNELS];
    ptrdiff_t row_step;
} wv_field;

/* Sets `channels` and `row_step`. */
void wv_field_point_at(wv_field *field, const wv_equations *equations, const wv_level *finest);

/* Writes the colour at every pixel's centre to `image`, which has the field's size and starts out
 * transparent. `exact`, unless NULL, gets the same colours premultiplied and not rounded. */
void wv_field_store(wv_arena *arena, const wv_field *field, int threads, wv_image *image,
                    wv_color *exact);
