/* A grid of grid.h as the CPU stores it: only what differs from the plain Laplacian.
 *
 * A row is divided into lanes of WV_LANES nodes of each colour. Every lane names a stencil, and all
 * lanes that no curve touches name the same one. So a sweep needs little memory. */
#pragma once

#include "glyph/solve/grid.h"

#define WV_LANE_PIXELS (2 * WV_LANES)

/* For the nodes of one colour in a lane, with the meanings that they have in wv_grid. */
typedef struct wv_stencil {
    uint32_t links[WV_LANES];
    float anchors[WV_LANES], inverse_diagonals[WV_LANES];
} wv_stencil;

/* Stencils come in twos, red and black, and go by the number of the red one. */
enum {
    WV_EMPTY_STENCIL = 0, /* of nodes that take no part */
    WV_UNCUT_STENCIL = 2,
    WV_FIRST_OWN_STENCIL = 4
};

/* An active lane that is not uncut. */
typedef struct wv_cut_lane {
    int node, stencil;
} wv_cut_lane;

/* Where a row's entries start in the lists of its grid. They end where those of the next start. */
typedef struct wv_row_starts {
    int stencil, uncut_span, cut_lane;
} wv_row_starts;

typedef struct wv_sparse_grid {
    int width, height;
    int rows, lanes; /* both even; what lies past the picture is empty */
    int *stencil_of; /* row by row, for each lane */
    wv_stencil *stencils;
    int stencil_count;

    int *active;        /* the lanes that are not empty in both rows of a pair, pair by pair */
    int *active_starts; /* rows / 2 + 1 indices into those */
    /* The active lanes again, row by row and by kind, which spares the sweeps a branch. */
    wv_span *uncut_spans; /* in nodes */
    wv_cut_lane *cut_lanes;
    wv_row_starts *row_starts; /* rows + 1 */
} wv_sparse_grid;

static inline int *wv_stencils_of_row(const wv_sparse_grid *grid, int y)
{
    return grid->stencil_of + (ptrdiff_t)y * grid->lanes;
}

/* An empty grid. */
void wv_sparse_grid_create(wv_arena *arena, int width, int height, wv_sparse_grid *out);

/* Call it once each lane has one of the three stencils above. Those with WV_FIRST_OWN_STENCIL get
 * their own, which are then zero. */
void wv_sparse_grid_number(wv_arena *arena, wv_sparse_grid *grid);

/* Fills in the inverse diagonals. */
void wv_stencil_finish(wv_stencil *stencil);

/* `threads`, or fewer when the grid is too small to repay starting them. */
int wv_sparse_grid_threads(const wv_sparse_grid *grid, int threads);

/* The same grid with a stencil for every node. */
void wv_sparse_grid_expand(wv_arena *arena, const wv_sparse_grid *grid, wv_grid *out);
