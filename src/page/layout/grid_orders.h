/* Ways through the cells of a grid. They are the space-filling paths of Jackson and others, figure
 * 10: sweep, scan, diagonal, Hilbert, Peano, Z (Morton's order) and Gray. */
#pragma once

#include "page/design/flow_kind.h"

typedef struct wv_cell_place {
    int column, row;
} wv_cell_place;

/* The cell that a grid order visits at step `index`, on a grid that holds `count`. `across` is
 * for the sweep and the scan. */
wv_cell_place wv_grid_order(wv_flow_kind kind, int index, int count, int across);
