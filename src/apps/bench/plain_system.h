/* A scene's linear system in its plain form, a row for each pixel, for other solvers. */
#pragma once

#include "glyph/solve/cuts.h"

typedef struct wv_plain_system {
    int width, height;
    unsigned char *links; /* bit 1 << direction for each whole link */
    double *diagonal;
    wv_color *rhs;
} wv_plain_system;

bool wv_plain_system_build(wv_arena *arena, const wv_scene *scene, wv_plain_system *out,
                           wv_error *error);
