/* A scene's linear system in its plain form, a row for each pixel, for other solvers. */
#pragma once

#include "glyph/solve/cuts.h"

typedef struct stencil_system {
    int width, height;
    unsigned char *links; /* bit 1 << direction for each whole link */
    double *diagonal;
    wv_color *rhs;
} stencil_system;

/* False when memory ran out. */
bool stencil_build(wv_arena *arena, const wv_scene *scene, stencil_system *out);

/* By CHOLMOD, in double precision. False if it fails. */
bool stencil_solve_directly(const stencil_system *system, wv_color *out);
