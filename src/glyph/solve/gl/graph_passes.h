/* The V-cycle's way through the levels of graph.h, on the GPU. */
#pragma once

#include "glyph/solve/gl/gpu.h"
#include "glyph/solve/system.h"

typedef struct wv_gl_graph {
    wv_texture parents;     /* of the last grid's red nodes */
    wv_texture rhs;         /* that grid restricts its residual to it */
    wv_texture corrections; /* for those red nodes */
    wv_texture values, nodes, links, children;
} wv_gl_graph;

void wv_gl_graph_upload(wv_gpu *gpu, const wv_system *system, wv_gl_graph *out);

/* From `rhs` to `corrections`. */
void wv_gl_graph_cycle(wv_gpu *gpu, const wv_system *system, const wv_gl_graph *graph);
