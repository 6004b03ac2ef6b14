/* Conjugate gradients on the red nodes, with the black ones eliminated and one V-cycle as the
 * preconditioner. They converge even where the coarse levels are a poor likeness of the finest. */
#pragma once

#include "glyph/solve/cpu/cycle.h"

/* Improves the solution until it is within `tolerance`. Adds to `iterations`. */
bool wv_solve_by_conjugate_gradients(wv_arena *arena, const wv_hierarchy *h, double tolerance,
                                     int *iterations, wv_error *error);
