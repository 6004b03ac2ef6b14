/* The CPU back end, from curves to pixels. */
#pragma once

#include "core/base/image.h"
#include "glyph/solve/cpu/kernels.h"
#include "glyph/solve/draw_options.h"

typedef struct wv_cpu_renderer {
    const wv_kernels *kernels;
    int threads;
    wv_arena *arenas; /* one for each thread, kept from one picture to the next */
} wv_cpu_renderer;

/* One scene is drawn on all threads, and several on one each. Blur, exact colours and stats are for
 * a single scene. The images start as {0}, and are the caller's to release also after a failure. */
bool wv_cpu_render(const wv_cpu_renderer *renderer, const wv_scene *scenes, int count,
                   const wv_draw_options *options, wv_image *images, wv_error *error);
