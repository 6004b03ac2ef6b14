#include "glyph/solve/convergence.h"

#include "core/base/remedy.h"
#include "core/base/vec2.h"

bool wv_has_converged(wv_convergence *progress, double step, double energy)
{
    /* Steps that shrink at a steady rate add up to step * rate / (1 - rate). The rate is taken
     * on the slow side, as the worst pixel moves from one place to another. */
    const double fastest_rate = 0.25, slowest_rate = 0.95;
    double rate = progress->iterations == 0
                      ? slowest_rate
                      : wv_max(step / progress->last_step, sqrt(energy / progress->last_energy));
    double assumed = wv_clamp(progress->iterations > 1 ? wv_max(rate, progress->last_rate) : rate,
                              fastest_rate, slowest_rate);
    *progress = (wv_convergence){progress->tolerance, progress->iterations + 1, step, energy, rate};
    return step == 0.0 || 255.0 * step * assumed / (1.0 - assumed) <= progress->tolerance;
}

bool wv_fail_to_converge(wv_error *error)
{
    return WV_FAIL(error, WV_ERROR_BACKEND,
                   "the solver did not converge in %d iterations; %s or another size",
                   WV_MAX_ITERATIONS, WV_REMEDY(WV_OTHER_BACKEND));
}
