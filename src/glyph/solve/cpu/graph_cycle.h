#pragma once

#include "glyph/solve/graph.h"

/* One V-cycle over the graph's levels, of which the first lies `depth` levels below the picture.
 * `rhs` holds the first level's right-hand side; both arrays have a value for every node. */
void wv_graph_cycle(const wv_graph *graph, int depth, int threads, wv_color *rhs, wv_color *values);
