/* Blur on the CPU. */
#pragma once

#include "core/base/image.h"
#include "glyph/solve/blur_plan.h"

/* `map` has the colours of the plan's scene. */
void wv_blur(wv_arena *arena, const wv_blur_plan *plan, const wv_color *map, int threads,
             wv_image *image);
