/* One level of the multigrid hierarchy, as a five-point stencil on a grid.
 *
 * The two colours of the chequerboard are stored apart, so that a sweep over one colour reads
 * and writes whole rows. Node i of row y is the pixel x = 2 * i + ((y + colour) & 1). */
#pragma once

#include "glyph/solve/cuts.h"

/* The parity of x + y, so 1 - colour is the other one. */
enum {
    WV_RED,
    WV_BLACK
};

/* Link weights are bytes, so the whole system is scaled to make an uncut link weigh this. */
#define WV_FULL_LINK 128U
#define WV_UNCUT_LINKS (WV_FULL_LINK * 0x01010101U)

/* Rows are worked on in multiples of this many nodes. */
#define WV_LANES 8

typedef struct wv_span {
    int start, end;
} wv_span;

/* A node whose links and anchor are zero takes no part; so do the nodes around the grid. */
typedef struct wv_grid {
    int width, height;
    int stride;         /* nodes from one row to the next */
    uint32_t *links[2]; /* byte `direction` is the weight of that link */
    float *anchors[2];  /* the weight that ties a node to given colours */
    wv_span *spans;     /* for each pair of rows, the nodes that take part, in whole lanes */
    bool *uncut; /* for each pair of rows and lane of nodes: whether no curve or border is near */
} wv_grid;

static inline int wv_grid_pairs(const wv_grid *grid)
{
    return (grid->height + 1) / 2;
}
static inline int wv_grid_columns(const wv_grid *grid)
{
    return (grid->width + 1) / 2;
}

/* How many values an array for one colour holds. */
static inline size_t wv_grid_size(const wv_grid *grid)
{
    return (size_t)grid->stride * (size_t)(2 * wv_grid_pairs(grid) + 2) + WV_LANES;
}

/* Where row y starts in such an array. */
static inline ptrdiff_t wv_grid_row(const wv_grid *grid, int y)
{
    return (ptrdiff_t)(y + 1) * grid->stride + WV_LANES;
}

static inline bool *wv_grid_uncut(const wv_grid *grid, int pair)
{
    return grid->uncut + (ptrdiff_t)pair * (grid->stride / WV_LANES);
}

static inline int wv_color_of_pixel(int x, int y)
{
    return (x + y) & 1;
}
static inline ptrdiff_t wv_grid_node(const wv_grid *grid, int x, int y)
{
    return wv_grid_row(grid, y) + x / 2;
}
static inline unsigned wv_link_weight(uint32_t links, int direction)
{
    return links >> (8 * direction) & 255;
}
static inline int wv_neighbour_x(int x, int direction)
{
    return x + (direction == WV_EAST) - (direction == WV_WEST);
}
static inline int wv_neighbour_y(int y, int direction)
{
    return y + (direction == WV_SOUTH) - (direction == WV_NORTH);
}

/* The links of a 2 x 2 block from those of its nodes. Each has half the summed weight, as on a grid
 * of twice the spacing, and never rounds away. */
static inline uint32_t wv_merge_links(uint32_t north_west, uint32_t north_east, uint32_t south_west,
                                      uint32_t south_east)
{
    const uint32_t west = 255U << 8 * WV_WEST, east = 255U << 8 * WV_EAST,
                   north = 255U << 8 * WV_NORTH, south = 255U << 8 * WV_SOUTH;
    uint32_t first = (north_west & (west | north)) | (south_east & (east | south));
    uint32_t second = (south_west & (west | south)) | (north_east & (east | north));
    return (first | second) - ((first ^ second) >> 1 & 0x7f7f7f7fU); /* each byte's mean */
}

/* Whether a block falls into several pieces, of which one is free of any anchor. Error near an
 * anchor is small, so merging only anchored pieces costs little. Nodes go NW, NE, SW, SE. */
bool wv_block_is_divided(const uint32_t links[4], const float anchors[4]);

#define WV_FEWEST_SWEEPS 2 /* on one level, each way */
#define WV_MOST_SWEEPS 6   /* likewise */

/* Red-black sweeps on the way down, and again on the way up. Deeper levels cost little, and
 * giving them more keeps the number of iterations from growing with the number of levels. */
static inline int wv_sweeps_at(int depth)
{
    return wv_clamp_int(depth + 1, WV_FEWEST_SWEEPS, WV_MOST_SWEEPS);
}

/* An empty grid. */
void wv_grid_create(wv_arena *arena, int width, int height, wv_grid *out);

/* Makes the span of row y's pair hold the pixels from `start` to before `end`. */
void wv_grid_widen_span(wv_grid *grid, int y, int start, int end);

/* Fills in `uncut` once the links and anchors of a pair of rows are final. */
void wv_grid_mark_uncut(wv_grid *grid, int pair);

/* The anchor of a coarse node whose fine nodes' anchors add up to `sum`. */
float wv_coarse_anchor(float sum);

/* Merges each 2 x 2 block of `fine` into one node of `coarse`, an empty grid of half the size.
 * Returns false when that would join nodes that a barrier keeps apart. */
bool wv_grid_coarsen(const wv_grid *fine, wv_grid *coarse, int threads);

/* `threads`, or 1 when the grid is too small to repay starting them. */
int wv_grid_threads(const wv_grid *grid, int threads);
