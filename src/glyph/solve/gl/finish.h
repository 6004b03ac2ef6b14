/* Anti-aliasing and blur of a picture on the GPU, in place. */
#pragma once

#include "glyph/solve/blur_plan.h"
#include "glyph/solve/gl/gpu.h"
#include "glyph/solve/shadows.h"

/* Starts as {0}. */
typedef struct wv_gl_finish {
    wv_texture shadows, changes;
    wv_texture first_layer, later_layers[2]; /* even and odd */
} wv_gl_finish;

void wv_gl_antialias(wv_gpu *gpu, wv_gl_finish *finish, const wv_shadows *shadows,
                     const wv_texture *picture);

/* `sigmas` has the colours of the plan's scene. */
void wv_gl_blur(wv_gpu *gpu, wv_gl_finish *finish, const wv_blur_plan *plan,
                const wv_texture *sigmas, const wv_texture *picture);
