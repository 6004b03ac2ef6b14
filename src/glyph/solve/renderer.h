/* Curves to pixels: cut the links, solve on either back end, anti-alias, blur. This is the
 * rendering of Presnov and Kolb, section 4.3, with a solver of our own in place of Jeschke's.
 * Here the back end is chosen, and the CPU takes over from a GPU that fails. */
#pragma once

#include "core/base/image.h"
#include "glyph/solve/cpu/kernels.h"
#include "glyph/solve/draw_options.h"

typedef void (*wv_gl_function)(void);

/* All zero is `auto` on every core. */
typedef struct wv_renderer_options {
    wv_backend backend;
    int threads;
    bool has_device;
    int device;
    bool is_for_window; /* OpenGL then waits for wv_renderer_borrow_context() */
    /* Either may be NULL. The first hears of each back end when it is first taken. */
    void (*announce)(const char *backend, const char *name);
    void (*warn)(const char *message);
} wv_renderer_options;

bool wv_renderer_start_with(const wv_renderer_options *options, wv_renderer **out, wv_error *error);

/* `threads` 0 uses every core. */
bool wv_renderer_start(wv_backend backend, int threads, wv_renderer **out, wv_error *error);
void wv_renderer_free(wv_renderer *renderer);
WV_RELEASES(wv_renderer_free, wv_renderer)

/* Draws with the calling thread's current context from now on, if the back end wanted suits it. */
bool wv_renderer_borrow_context(wv_renderer *renderer,
                                wv_gl_function (*find_function)(const char *name), wv_error *error);

/* `options` may be NULL. On success the caller ends *out with wv_image_release(). */
bool wv_draw(wv_renderer *renderer, const wv_scene *scene, const wv_draw_options *options,
             wv_image *out, wv_error *error);

/* Draws many small scenes, without blur: on the GPU side by side in shared dispatches, on the
 * CPU one for each thread. On failure no picture is left to free. */
bool wv_draw_batch(wv_renderer *renderer, const wv_scene *scenes, int count, wv_image *out,
                   wv_error *error);

/* WV_BACKEND_GL or WV_BACKEND_CPU, whichever drew last; and its name. */
wv_backend wv_renderer_backend(const wv_renderer *renderer);
const char *wv_renderer_name(const wv_renderer *renderer);
int wv_renderer_threads(const wv_renderer *renderer);

/* For comparing the instruction sets on one processor. */
void wv_renderer_use_kernels(wv_renderer *renderer, const wv_kernels *kernels);
