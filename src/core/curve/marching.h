/* The borders of a region that is known at the nodes of a grid: marching squares. */
#pragma once

#include "core/curve/curve_set.h"

#include <stdint.h>

/* Node (x, y) has the index y * width + x, and lies at origin + cell * (x, y). */
typedef struct wv_grid_region {
    wv_vec2 origin;
    double cell;
    int width, height;
    uint8_t *holds; /* 1 for a node in the region, else 0; the outermost nodes are 0 */
    /* Where the border lies, from 0 at a node in the region to 1 at its neighbour outside. */
    double (*find_border)(const struct wv_grid_region *region, int inner, int outer);
    const void *context;
} wv_grid_region;

static inline wv_vec2 wv_node_point(const wv_grid_region *region, int node)
{
    int row = node / region->width;
    return wv_step(region->origin, (wv_vec2){node - row * region->width, row}, region->cell);
}

/* Closed polygons with the region on their right. Their points are in grid cells. */
typedef struct wv_borders {
    WV_LIST(wv_vec2_list) lines;
    wv_vec2 origin;
    double cell;
} wv_borders;

/* This one spoils `holds`. */
void wv_march(wv_arena *arena, const wv_grid_region *region, wv_borders *out);

/* Closed curves along the borders, as smooth as they can be without crossing each other. */
void wv_fit_borders(wv_arena *arena, const wv_borders *borders, wv_curve_list *out);
