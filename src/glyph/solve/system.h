/* The linear system that both back ends solve, with its multigrid hierarchy.
 *
 * Its unknown is each pixel's difference from the mean colour of its region. Red pixels are
 * eliminated, since their neighbours are all black: the back ends run conjugate gradients on
 * the black half, with one V-cycle as the preconditioner. docs/solver.md has the method. */
#pragma once

#include "glyph/solve/graph.h"
#include "glyph/solve/regions.h"

/* One picture in the system. Several small ones can share a grid and be solved together. */
typedef struct wv_tile {
    wv_cuts cuts;
    wv_regions regions;
    int x, y; /* even */
} wv_tile;

/* A part of the right-hand side; several may fall on one black node. */
typedef struct wv_source {
    wv_color value;
    int node;
} wv_source;

typedef struct wv_system {
    wv_grid grids[WV_MAX_LEVELS];
    int grid_count; /* 0 when every region is flat */
    wv_graph graph;
    wv_source *sources;
    int source_count;
    int same_as[WV_CHANNELS]; /* itself, an earlier channel with equal sources, or -1 for none */
} wv_system;

/* The solved black nodes of the first grid; NULL for a channel that is zero everywhere. */
typedef struct wv_solution {
    const float *channels[WV_CHANNELS];
    int iterations;        /* of the channel that took most */
    double device_seconds; /* by the GPU's own timer, or 0 */
} wv_solution;

/* Finds the tiles' regions and builds every level. */
void wv_system_build(wv_arena *arena, wv_tile *tiles, int tile_count, int threads, wv_system *out);

/* On the first grid a link is whole or absent, and a whole one is a single bit. */
static inline float wv_finest_diagonal(const wv_grid *grid, int color, ptrdiff_t node)
{
    return grid->anchors[color][node] +
           (float)(WV_FULL_LINK * (unsigned)__builtin_popcount(grid->links[color][node]));
}

/* What a cut pixel adds to the right-hand side of its own equation. */
static inline wv_color wv_cut_source(const wv_cut *cut, const wv_region *region)
{
    return (cut->color - region->mean) * (cut->anchor * WV_FULL_LINK);
}
