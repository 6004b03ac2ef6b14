/* The multigrid hierarchy of several pictures on one grid. The GPU makes its own stencils by the
 * same rule, and takes the graph from here. */
#pragma once

#include "glyph/solve/graph.h"
#include "glyph/solve/regions.h"

/* One picture in the system. Several small ones can share a grid and be solved together. */
typedef struct wv_tile {
    wv_cuts cuts;
    wv_regions regions;
    int x, y; /* even */
} wv_tile;

typedef struct wv_system {
    wv_grid grids[WV_MAX_LEVELS];
    int grid_count; /* 0 when every region is flat */
    wv_graph graph;
} wv_system;

void wv_system_build(wv_arena *arena, const wv_tile *tiles, int tile_count, int threads,
                     wv_system *out);
