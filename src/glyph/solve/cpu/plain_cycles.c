#include "glyph/solve/cpu/plain_cycles.h"

#include "glyph/solve/convergence.h"

#include <assert.h>

/* Rates are of a correction to the one before. */
#define FASTEST_RATE 0.15 /* that is trusted to last; about 0.11 is usual */
#define SLOWEST_RATE 0.5  /* past it the cycles give up */
#define FEWEST_CYCLES 3   /* the first corrections say little about the error next to curves */

/* A series of gains multiplies the error by a polynomial in the Jacobi operator, so single ones may
 * be above 2. These come from a search for the least error after three cycles, on nine scenes of
 * 380 to 1100 px. With gains of 1 it takes twice the cycles. */
static const wv_smoothing from_zero = {5, {1.0F, 1.5F, 2.0F, 1.5F, 1.3F}};
static const wv_smoothing after_correction = {5, {1.05F, 2.95F, 1.3F, 1.05F, 1.1F}};
static const wv_cycle below_finest = {{5, {1.85F, 1.3F, 1.6F, 2.8F, 2.0F}},
                                      {5, {1.5F, 1.6F, 1.5F, 1.8F, 1.6F}}};

static double largest_correction(const wv_hierarchy *h, wv_color *row_largest)
{
    const wv_level *level = &h->levels[1];
    wv_pass measure = {h->kernels->largest, .in = level->values[WV_RED], .results = row_largest};
    wv_passes_run(&(wv_passes){{measure}, 1}, level);
    double largest = 0.0;
    for (int plane = 0; plane < level->planes && !isnan(largest); plane++) {
        double own = wv_largest_of_rows(level, row_largest, plane);
        largest = own <= largest ? largest : own;
    }
    return largest;
}

bool wv_solve_by_plain_cycles(wv_arena *arena, const wv_hierarchy *h, double tolerance,
                              int *iterations)
{
    assert(h->level_count > 1);
    const wv_level *finest = &h->levels[0];
    wv_passes first = {0}, last = {0};
    wv_add_descent(h, finest, &from_zero, &first);
    wv_add_ascent(h, finest, &after_correction, &last);
    wv_passes between = last; /* one cycle's smoothing on the way up is the next one's too */
    wv_add_restriction(h, finest, &between);

    wv_color *row_largest = WV_NEW(arena, wv_color, h->levels[1].grid.rows);
    wv_convergence progress = {.tolerance = tolerance, .fastest_rate = FASTEST_RATE};
    wv_passes_run(&first, finest);
    for (;;) {
        wv_cycle_below_finest(h, &below_finest);
        ++*iterations;
        double step = largest_correction(h, row_largest);
        bool has_converged = wv_has_converged(&progress, step, step * step);
        bool gives_up = progress.has_broken_down ||
                        (progress.iterations >= FEWEST_CYCLES && progress.last_rate > SLOWEST_RATE);
        bool ends = gives_up || (has_converged && progress.iterations >= FEWEST_CYCLES);
        wv_passes_run(ends ? &last : &between, finest);
        if (ends)
            return !gives_up;
    }
}
