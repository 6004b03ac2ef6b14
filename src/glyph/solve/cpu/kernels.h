/* The loops over one row that the CPU back end spends its time in. */
#pragma once

#include "glyph/solve/cpu/level.h"

/* The colours that a run of pixels can have, in a region that is not flat. */
typedef struct wv_color_range {
    wv_color offset, low, high;
    bool is_opaque; /* and every channel is within 0 and 1 */
} wv_color_range;

typedef struct wv_kernels {
    const char *name;

    /* Half sweeps over the values of `color`. Each node moves `gain` times the way to the value
     * that solves its equation: from zero while its neighbours are zero too, from zero, or from
     * where it is. */
    wv_kernel *start, *replace, *relax;
    /* Gives the next level the residual as its right-hand side. It sees two rows back. */
    wv_kernel *restrict_to_grid, *restrict_to_graph;
    /* Adds the next level's values to the red ones. */
    wv_kernel *correct_from_grid, *correct_from_graph;

    /* Black values that solve their equations for the red `in`, as a float and the `remainder` of
     * its rounding. */
    wv_kernel *eliminate;
    /* `out` gets the residual of the red `in` between those. */
    wv_kernel *reduced_residual;
    wv_kernel *add_scaled; /* out += factors * in */
    wv_kernel *turn;       /* out = in + factors * out */
    wv_kernel *dot;        /* results = in . out */
    wv_kernel *largest;    /* results = the largest magnitude in `in`; not finite if one is not */

    /* `out` gets a row of pixels from `count` red nodes, a multiple of WV_LANES, with the
     * mean of four of those for each black one. `shift` is the x of the first node. */
    void (*fill_in)(int count, int shift, const float *north, const float *own, const float *south,
                    float *out);
    /* Premultiplied planes to pixels, WV_LANES at a time: it may go on past `count`. */
    void (*store_pixels)(int count, const float *const planes[WV_CHANNELS],
                         const wv_color_range *range, uint8_t *pixels);
} wv_kernels;

extern const wv_kernels wv_portable_kernels, wv_avx2_kernels;

/* The fastest that this processor runs. */
const wv_kernels *wv_best_kernels(void);
