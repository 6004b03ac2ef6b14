/* Multigrid on its own. A cycle takes one trip over the solution and needs no other vector of that
 * size, so it costs much less than an iteration of conjugate gradients. */
#pragma once

#include "glyph/solve/cpu/cycle.h"

/* Solves from zero, on two grids or more. False when it gave up, since the cycles gained too
 * little: the solution is then a start for conjugate gradients. Adds to `iterations`. */
bool wv_solve_by_plain_cycles(wv_arena *arena, const wv_hierarchy *h, double tolerance,
                              int *iterations);
