/* The linear system of one picture, on a sparse grid. Its unknown is each pixel's difference from
 * the mean colour of its region. docs/solver.md has the method. */
#pragma once

#include "glyph/solve/cpu/sparse_grid.h"
#include "glyph/solve/regions.h"

typedef struct wv_equations {
    wv_sparse_grid grid;
    /* Only distinct channels are solved, each in a plane: a grey picture needs one. */
    int planes;
    int plane_of[WV_CHANNELS]; /* -1 for a channel that is zero everywhere */
    float *sources;            /* the right-hand side: for each stencil and plane, a lane */
    bool has_barriers;         /* in a region that is solved */
} wv_equations;

/* Leaves out the grid when there is no plane to solve. */
void wv_equations_build(wv_arena *arena, const wv_cuts *cuts, const wv_regions *regions,
                        int threads, wv_equations *out);
