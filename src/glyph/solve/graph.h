/* The coarsest levels of the hierarchy, as graphs.
 *
 * A grid has one node for a cell, so coarsening would join the two sides of a barrier and the
 * solver would slow down with size. Here a cell has a node for each connected piece in it.
 * Links still join neighbouring cells only, so the chequerboard colouring holds. */
#pragma once

#include "glyph/solve/grid.h"

/* Both have the layout of a texel. Node numbers run on through all levels. */
typedef struct wv_graph_link {
    int32_t node;
    float weight;
} wv_graph_link;

/* The lists of a node end where those of the next one start. */
typedef struct wv_graph_node {
    int32_t first_link;
    int32_t first_child; /* children are the red nodes, one level finer, that it stands for */
    int32_t parent;      /* or -1 */
    float inverse_diagonal;
} wv_graph_node;

typedef struct wv_graph_level {
    int start, black_start, end;
} wv_graph_level;

#define WV_MAX_LEVELS 16 /* enough to halve the longest side down to one cell */

typedef struct wv_graph {
    wv_graph_node *nodes; /* one more than there are, to end the lists */
    wv_graph_link *links;
    int32_t *children;
    int node_count, link_count, child_count;
    wv_graph_level levels[WV_MAX_LEVELS]; /* the last has no links, so one sweep solves it */
    int level_count;
    int32_t *grid_parents; /* the node of each red node of the last grid, or -1 */
} wv_graph;

/* Builds all levels below `grid`. */
void wv_graph_build(wv_arena *arena, const wv_grid *grid, wv_graph *out);
