/* The projecting operators at the head of a chain, forward and back. */
#pragma once

#include "data/scale/chain.h"

typedef struct wv_projecting {
    const wv_operator *operators;
    int count;
} wv_projecting;

/* Not finite where an operator is not defined, as the logarithm is not at 0. */
double wv_project_value(wv_projecting steps, double value);
double wv_unproject_value(wv_projecting steps, double value);
bool wv_projecting_falls(wv_projecting steps);

/* Fills in the marks and the ticks of a chain that only projects. `sorted` has the values that
 * are not missing. */
bool wv_fit_continuous(wv_arena *arena, const double *values, int count,
                       const wv_double_list *sorted, bool are_dates, wv_scale_request request,
                       wv_scale_fit *out, wv_error *error);
