/* The CPU back end. Its result does not depend on the number of threads. */
#pragma once

#include "glyph/solve/cpu/kernels.h"
#include "glyph/solve/system.h"

/* `tolerance` is in 8-bit levels. The solution lives in `arena`. */
bool wv_cpu_solve(wv_arena *arena, const wv_system *system, const wv_kernels *kernels, int threads,
                  double tolerance, wv_solution *out, wv_error *error);
