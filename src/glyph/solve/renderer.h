/* Curves to pixels: cut the links, solve on either back end, anti-alias, blur. This is the
 * rendering of Presnov and Kolb, section 4.3, with a solver of our own (system.h) in place of
 * Jeschke's. */
#pragma once

#include "core/base/image.h"
#include "glyph/solve/cpu/kernels.h"

/* `threads` 0 uses every core. */
bool wv_renderer_start(wv_backend backend, int threads, wv_renderer **out, wv_error *error);
void wv_renderer_free(wv_renderer *renderer);
WV_RELEASES(wv_renderer_free, wv_renderer)

typedef struct wv_draw_stats {
    double cut_seconds;
    double solve_seconds;  /* from the cut links to the picture, coarse grids included */
    double device_seconds; /* the GPU's share of that, by its own timer */
    double finish_seconds; /* anti-aliasing and blur */
    int iterations;
} wv_draw_stats;

/* All zero is the usual picture. */
typedef struct wv_draw_options {
    bool no_blur;
    bool no_antialiasing;
    double tolerance;     /* in 8-bit levels */
    wv_color *exact;      /* gets the solved colour of each pixel, premultiplied and not rounded */
    wv_draw_stats *stats; /* gets the time of each stage */
} wv_draw_options;

/* `options` may be NULL. On success the caller ends *out with wv_image_release(). */
bool wv_draw(wv_renderer *renderer, const wv_scene *scene, const wv_draw_options *options,
             wv_image *out, wv_error *error);

/* Draws many small scenes, without blur: on the GPU side by side in shared dispatches, on the
 * CPU one for each thread. On failure no picture is left to free. */
bool wv_draw_batch(wv_renderer *renderer, const wv_scene *scenes, int count, wv_image *out,
                   wv_error *error);

/* WV_BACKEND_GL or WV_BACKEND_CPU, whichever was taken. */
wv_backend wv_renderer_backend(const wv_renderer *renderer);
const char *wv_renderer_name(const wv_renderer *renderer);
int wv_renderer_threads(const wv_renderer *renderer);

/* For comparing the instruction sets on one processor. */
void wv_renderer_use_kernels(wv_renderer *renderer, const wv_kernels *kernels);
