/* A grid of the hierarchy with its vectors, and the passes that run over it. */
#pragma once

#include "glyph/solve/cpu/sparse_grid.h"
#include "glyph/solve/graph.h"

#define WV_MAX_PASSES 10 /* in one trip over a level */

/* Values on the nodes of one colour, as a pointer for each row from -1 to the grid's `rows`. A row
 * holds its planes one after another, with room before and after each. */
typedef float *const *wv_vector;

/* The levels below the last grid. They hold a node's planes side by side. */
typedef struct wv_graph_vectors {
    wv_graph graph;
    wv_grid grid; /* which the graph was built from, for the layout of its `grid_parents` */
    wv_color *rhs, *values;
} wv_graph_vectors;

typedef struct wv_level {
    wv_sparse_grid grid;
    int planes;
    ptrdiff_t stride; /* from one plane of a row to the next */
    int bands;        /* of rows, one for each thread */
    wv_vector values[2];
    wv_vector rhs[2];     /* or both NULL, and then it is in `sources` */
    const float *sources; /* as in wv_equations */
    const struct wv_level *coarser;
    const wv_graph_vectors *graph; /* in place of a coarser level */
} wv_level;

/* Memory that the trip will need a few rows on. The passes that first touch a row do little else
 * and would only wait for it, so the sweeps ask for it while they work. */
typedef struct wv_bytes_ahead {
    const char *start;
    size_t size;
} wv_bytes_ahead;

typedef struct wv_pass wv_pass;

/* Does one pass on one row. It may use what earlier passes left in that row and the two beside
 * it, and nothing of its own pass from other rows. */
typedef void wv_kernel(const wv_level *level, const wv_pass *pass, int y);

/* A kernel with the arguments that kernels.h names for it. Without a kernel it does nothing, and
 * lets the next pass see one row further. */
struct wv_pass {
    wv_kernel *kernel;
    int color;
    float gain;
    wv_vector in, out, remainder;
    wv_color factors;     /* one for each plane */
    wv_bytes_ahead ahead; /* set for each row as the passes run */
    wv_color *results;    /* for each row; those that take no part are left as they are */
};

typedef struct wv_passes {
    wv_pass items[WV_MAX_PASSES];
    int count;
} wv_passes;

/* A level without vectors. */
void wv_level_create(const wv_sparse_grid *grid, int planes, int threads, wv_level *out);

wv_vector wv_vector_create(wv_arena *arena, const wv_level *level);

/* Zeros in every row, not to be written. */
wv_vector wv_vector_of_zeros(wv_arena *arena, const wv_level *level);

/* For values that are written and used up within one trip. Rows far apart share their memory, which
 * so stays in the cache. */
wv_vector wv_vector_of_passing_rows(wv_arena *arena, const wv_level *level);

void wv_passes_add(wv_passes *passes, wv_pass pass);

/* Runs the passes in one trip through memory: each follows one row behind the one before, so its
 * input is still in the cache. The result is that of running them one after another, whatever the
 * number of threads. */
void wv_passes_run(const wv_passes *passes, const wv_level *level);

/* Of a pass's results, for one plane. They are taken in row order, so that threads change nothing,
 * and NaN comes through. */
double wv_sum_of_rows(const wv_level *level, const wv_color *results, int plane);
double wv_largest_of_rows(const wv_level *level, const wv_color *results, int plane);
