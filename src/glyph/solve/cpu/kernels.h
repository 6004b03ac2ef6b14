/* The loops over one row that the CPU back end spends its time in. */
#pragma once

#include "glyph/solve/grid.h"

/* `count` nodes of one colour in one row; a multiple of WV_LANES. */
typedef struct wv_row {
    int count;
    int first;
    const wv_cut_lane *lanes, *lanes_end;
    ptrdiff_t stride;
    int shift;       /* the east neighbour of node i is node i + shift of the other colour */
    ptrdiff_t start; /* of these nodes in the grid's arrays */
} wv_row;

/* The nodes of row y that take part. */
static inline wv_row wv_row_of(const wv_grid *grid, int color, int y)
{
    wv_span span = grid->spans[y / 2];
    ptrdiff_t start = wv_grid_row(grid, y) + span.start;
    return (wv_row){span.end - span.start,
                    span.start,
                    grid->cut_lanes + grid->lane_starts[2 * y + color],
                    grid->cut_lanes + grid->lane_starts[2 * y + color + 1],
                    grid->stride,
                    (y + color) & 1,
                    start};
}

/* Every pointer is at the row's first node; `other` is into the other colour's whole array. */
typedef struct wv_kernels {
    const char *name;
    /* A sweep while the neighbours are still zero. */
    void (*start)(const wv_row *row, const float *rhs, float *out);
    void (*relax)(const wv_row *row, const float *rhs, const float *other, float *out);
    void (*residual)(const wv_row *row, const float *rhs, const float *other, const float *own,
                     float *out);
    /* Red values that solve their equations, as a float and the remainder of its rounding. */
    void (*eliminate)(const wv_row *row, const float *black, float *high, float *low);
    /* The reduced operator on `black`. */
    void (*apply)(const wv_row *row, const float *black, const float *high, const float *low,
                  float *out);
    float (*dot)(int count, const float *a, const float *b);
    /* direction = z + beta * direction; returns its largest magnitude. */
    float (*turn)(int count, const float *z, float beta, float *direction);
    void (*add_scaled)(int count, const float *values, float factor, float *sum);
    /* Between a row of `count` cells and its even and odd ones. */
    void (*split_sum)(int count, const float *cells, const float *more, float *even, float *odd);
    void (*add_merged)(int count, const float *even, const float *odd, float *cells);
    /* values = clamp(values + offset, low, high), for any count. */
    void (*shift_and_clamp)(int count, float offset, float low, float high, float *values);
    /* Premultiplied planes to pixels, for any count. */
    void (*store_pixels)(int count, const float *const planes[WV_CHANNELS], uint8_t *pixels);
} wv_kernels;

extern const wv_kernels wv_portable_kernels, wv_avx2_kernels;

/* The fastest that this processor runs. */
const wv_kernels *wv_best_kernels(void);
