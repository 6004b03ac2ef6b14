/* The OpenGL 4.3 back end. Sparse cuts go up and pixels come down; docs/solver.md has the rest. */
#pragma once

#include "core/base/image.h"
#include "glyph/solve/draw_options.h"
#include "glyph/solve/edges.h"
#include "glyph/solve/gl/context.h"

typedef struct wv_gl_renderer wv_gl_renderer;

/* The host's part runs on `threads` threads. */
bool wv_gl_renderer_create(wv_gl_choice choice, int threads, wv_gl_renderer **out, wv_error *error);
void wv_gl_renderer_destroy(wv_gl_renderer *renderer);
WV_RELEASES(wv_gl_renderer_destroy, wv_gl_renderer)

const wv_gl_context *wv_gl_renderer_context(const wv_gl_renderer *renderer);

/* Drawing compiles only the programs that it needs. */
bool wv_gl_renderer_compile_all(wv_gl_renderer *renderer, wv_error *error);

/* Blur, exact colours and a texture are for a single scene. The images start as {0}, and are the
 * caller's to release also after a failure. That sets *is_device_fault if the CPU could do better,
 * and the message then has no remedy yet. */
bool wv_gl_draw(wv_gl_renderer *renderer, const wv_scene *scenes, int count,
                const wv_draw_options *options, wv_image *images, bool *is_device_fault,
                wv_error *error);
