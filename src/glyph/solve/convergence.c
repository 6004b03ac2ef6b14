#include "glyph/solve/convergence.h"

#include "core/base/remedy.h"
#include "core/base/vec2.h"

#include <assert.h>

/* The bounds on the factor by which each step is taken to be smaller than the last. */
#define FASTEST_RATE 0.25 /* a faster one is not trusted to last */
#define SLOWEST_RATE 0.95 /* also that of the first step; at 1 the sum has no end */

bool wv_has_converged(wv_convergence *progress, double step, double energy)
{
    assert(progress->tolerance > 0.0);
    if (progress->has_broken_down || !isfinite(step) || !isfinite(energy)) {
        progress->has_broken_down = true;
        progress->iterations++;
        return false;
    }
    /* Steps that shrink at a steady rate add up to step * rate / (1 - rate). The rate is taken
     * on the slow side, as the worst pixel moves from one place to another. */
    double rate = progress->iterations == 0
                      ? SLOWEST_RATE
                      : wv_max(step / progress->last_step, sqrt(energy / progress->last_energy));
    double assumed = wv_clamp(progress->iterations > 1 ? wv_max(rate, progress->last_rate) : rate,
                              progress->fastest_rate > 0.0 ? progress->fastest_rate : FASTEST_RATE,
                              SLOWEST_RATE);
    progress->iterations++;
    progress->last_step = step;
    progress->last_energy = energy;
    progress->last_rate = rate;
    return step == 0.0 || 255.0 * step * assumed / (1.0 - assumed) <= progress->tolerance;
}

bool wv_fail_to_converge(wv_error *error)
{
    return WV_FAIL(error, WV_ERROR_BACKEND,
                   "the solver did not converge in %d iterations; %s or another size",
                   WV_MAX_ITERATIONS, WV_REMEDY(WV_OTHER_BACKEND));
}

bool wv_fail_by_breakdown(wv_error *error)
{
    return WV_FAIL(error, WV_ERROR_BACKEND,
                   "the solver met a number that is not finite; check the curves' colours, or %s",
                   WV_REMEDY(WV_OTHER_BACKEND));
}
