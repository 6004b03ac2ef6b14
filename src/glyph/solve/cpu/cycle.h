/* The CPU's multigrid hierarchy, and the V-cycle over all of it below the finest level. */
#pragma once

#include "glyph/solve/cpu/equations.h"
#include "glyph/solve/cpu/kernels.h"

typedef struct wv_hierarchy {
    const wv_kernels *kernels;
    int threads;
    /* The first holds the solution in its red values. Its black ones do not outlast a trip. */
    wv_level levels[WV_MAX_LEVELS];
    int level_count;
    wv_graph_vectors graph;
} wv_hierarchy;

#define WV_MOST_GAINS 5

/* The gains of half sweeps that are red and black in turn, from a red one to a red one. Between
 * them and the coarser level comes a black one with a gain of 1, so that black values need neither
 * be corrected nor kept. */
typedef struct wv_smoothing {
    int count;
    float gains[WV_MOST_GAINS];
} wv_smoothing;

/* For every grid below the finest. */
typedef struct wv_cycle {
    wv_smoothing down, up;
} wv_cycle;

void wv_hierarchy_build(wv_arena *arena, const wv_equations *equations, const wv_kernels *kernels,
                        int threads, wv_hierarchy *out);

/* The way down: smooths from zero, and restricts. */
void wv_add_descent(const wv_hierarchy *h, const wv_level *level, const wv_smoothing *smoothing,
                    wv_passes *passes);

/* The way up: corrects, and smooths. */
void wv_add_ascent(const wv_hierarchy *h, const wv_level *level, const wv_smoothing *smoothing,
                   wv_passes *passes);

/* The end of the way down. */
void wv_add_restriction(const wv_hierarchy *h, const wv_level *level, wv_passes *passes);

/* From the residual that the finest level has restricted, to the correction for it. */
void wv_cycle_below_finest(const wv_hierarchy *h, const wv_cycle *cycle);
