/* The blur that curve files ask for: a Gaussian whose sigma diffuses from the curves.
 *
 * Either back end solves a map of the sigmas, and builds ever smoother layers of the picture,
 * halving their size as they allow it. Each pixel mixes the two whose variances enclose its own,
 * so the cost does not depend on sigma. */
#pragma once

#include "glyph/solve/edges.h"

#define WV_MAX_BLUR_LAYERS 32
#define WV_BLUR_MAP_TOLERANCE 2.0 /* in 255ths of the largest sigma */

/* The first is the picture. An odd one is the last under a binomial filter of five taps, and an
 * even one every second texel of the last under one of six. */
typedef struct wv_blur_layer {
    int width, height;
    int spacing;     /* pixels from one texel to the next */
    double variance; /* in pixels squared, as it is read back */
} wv_blur_layer;

typedef struct wv_blur_plan {
    wv_scene map; /* the same curves; its first channel times `unit` is sigma, in pixels */
    double scale; /* the map's pixels for each of the picture's */
    double unit;
    wv_blur_layer layers[WV_MAX_BLUR_LAYERS];
    int layer_count;
} wv_blur_plan;

/* False if nothing is blurred. */
bool wv_blur_plan_make(wv_arena *arena, const wv_scene *scene, wv_blur_plan *out);
