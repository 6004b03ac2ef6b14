/* Scenes for benchmarks and tests, on a canvas of 512 by 512. */
#pragma once

#include "core/base/error.h"
#include "core/curve/curve_set.h"

typedef enum wv_builtin_scene {
    WV_SCENE_STROKES, /* many open curves in many colours, like a traced photograph */
    WV_SCENE_GLYPH,   /* the pepper with every variable on */
    WV_SCENE_SPIRAL,  /* a narrow winding margin between barriers, coloured at its two ends */
    WV_SCENE_SPECK,   /* one tiny curve */
    WV_SCENE_COUNT
} wv_builtin_scene;

extern const char *const wv_scene_names[WV_SCENE_COUNT];

bool wv_builtin_scene_build(wv_arena *arena, wv_builtin_scene scene, wv_curve_set *out,
                            wv_error *error);
