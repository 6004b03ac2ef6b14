/* The OpenGL 4.3 back end: the same method as the CPU's, in compute shaders. */
#pragma once

#include "core/base/error.h"
#include "glyph/solve/system.h"

typedef struct wv_gl_solver wv_gl_solver;

/* Makes a context of its own that needs no display, and compiles the shaders.
 * With `hardware_only`, a software rasterizer such as llvmpipe does not count. */
bool wv_gl_solver_create(bool hardware_only, wv_gl_solver **out, wv_error *error);
void wv_gl_solver_destroy(wv_gl_solver *solver);

/* The driver's name for its renderer. */
const char *wv_gl_solver_name(const wv_gl_solver *solver);

/* `tolerance` is in 8-bit levels. The solution lives in `arena`. */
bool wv_gl_solve(wv_gl_solver *solver, wv_arena *arena, const wv_system *system, double tolerance,
                 wv_solution *out, wv_error *error);
