/* From a sparse grid to the next coarser one. */
#pragma once

#include "glyph/solve/cpu/sparse_grid.h"

/* Merges each 2 x 2 block of `fine` into one node of `out`. */
void wv_sparse_grid_coarsen(wv_arena *arena, const wv_sparse_grid *fine, int threads,
                            wv_sparse_grid *out);

/* Whether that would join nodes that a barrier keeps apart. */
bool wv_sparse_grid_is_divided(const wv_sparse_grid *grid);
