/* When to stop iterating: the rule of the CPU. shaders/decide.comp has that of the GPU. */
#pragma once

#include "core/base/error.h"

#define WV_MAX_ITERATIONS 200 /* then the solver gives up, with an error */

typedef struct wv_convergence {
    double tolerance; /* in 8-bit levels */
    int iterations;
    double last_step, last_energy, last_rate;
    double fastest_rate;  /* at which steps are trusted to go on shrinking; 0 for the usual one */
    bool has_broken_down; /* a step or an energy was not finite; it then never converges */
} wv_convergence;

/* Records an iteration that moved no pixel by more than `step` (1 is white) and had this
 * preconditioned residual energy. True when the error left is estimated to be within tolerance. */
bool wv_has_converged(wv_convergence *progress, double step, double energy);

bool wv_fail_to_converge(wv_error *error);
bool wv_fail_by_breakdown(wv_error *error);
