/* The CPU back end. Its result does not depend on the number of threads. */
#pragma once

#include "core/base/image.h"
#include "glyph/solve/cpu/kernels.h"

typedef struct wv_cpu_options {
    const wv_kernels *kernels;
    int threads;
    double tolerance; /* in 8-bit levels */
    wv_color *exact;  /* unless NULL, gets each pixel's colour, premultiplied and not rounded */
} wv_cpu_options;

/* From cut links to the colour at every pixel's centre. The caller ends *out with
 * wv_image_release(), also after a failure. */
bool wv_cpu_draw(wv_arena *arena, const wv_cuts *cuts, const wv_cpu_options *options, wv_image *out,
                 int *iterations, wv_error *error);
