/* The blur that curve files ask for: a Gaussian whose sigma diffuses from the curves. */
#pragma once

#include "core/base/image.h"
#include "core/curve/curve_set.h"

/* The same curves with their sigma as a grey on both sides, where white is *largest.
 * That is 0 when nothing is blurred. */
void wv_blur_as_colors(wv_arena *arena, const wv_curve_set *set, wv_curve_set *out,
                       double *largest);

/* Sigmas over a picture, perhaps at a lower resolution: channel 0 times `unit`, in pixels. */
typedef struct wv_blur_map {
    const wv_color *values;
    int width, height;
    double scale; /* map pixels for each pixel of the picture */
    double unit;
} wv_blur_map;

void wv_blur(wv_arena *arena, const wv_blur_map *map, int threads, wv_image *image);
