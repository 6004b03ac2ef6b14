/* One solve on the GPU, from an atlas's lists to its colours. Nothing here waits for the device. */
#pragma once

#include "glyph/solve/gl/atlas.h"
#include "glyph/solve/gl/graph_passes.h"

typedef struct wv_gl_level {
    int width, height;
    wv_texture stencils, rhs, values; /* the first level's rhs is the residual; it has no values */
    wv_texture reds[2];               /* each sweep reads one and writes the other */
} wv_gl_level;

/* Starts as {0}. Its textures are kept while the next atlas has the same size. */
typedef struct wv_multigrid {
    const wv_atlas *atlas;
    wv_texture table, cuts, sources, direction, solution, partial_sums;
    wv_gl_level levels[WV_MAX_LEVELS];
    int level_count;  /* below them comes the graph if the atlas has one, and else the tail */
    wv_gl_level tail; /* its textures have a layer for each level */
    wv_gl_graph graph;
    int iterations; /* that have been queued */
} wv_multigrid;

/* Whether any region needs solving. */
static inline bool wv_multigrid_has_work(const wv_multigrid *m)
{
    return m->atlas->cut_count > 0;
}

/* Sends the lists, and has the device make the stencils of every level. */
void wv_multigrid_begin(wv_gpu *gpu, wv_multigrid *m, const wv_atlas *atlas);

/* The device skips those that come after it has converged. */
void wv_multigrid_iterate(wv_gpu *gpu, wv_multigrid *m, int count);

/* The colour at every pixel's centre: as RGBA8 pixels, or as premultiplied RGBA32F. */
void wv_multigrid_store(wv_gpu *gpu, const wv_multigrid *m, GLenum format, wv_texture *out);
