/* The statistics of a magnitude-estimation survey (Presnov and Kolb, supplement, section 1.2). */
#pragma once

#include "core/base/vec2.h"

typedef struct wv_answer {
    double stimulus, response;
} wv_answer;

/* Sorts the answers by stimulus, drops those that two-step Chebyshev detection finds among the
 * answers to each (Amidan, Ferryman and Cooley 2005), and returns how many stay. */
int wv_drop_outliers(wv_answer *answers, int count);

/* response = factor * stimulus^exponent + offset */
typedef struct wv_power_law {
    double factor, exponent, offset;
} wv_power_law;

/* By least squares. Stimuli are above 0. */
wv_power_law wv_fit_power_law(const wv_answer *answers, int count);
wv_power_law wv_fit_linear_law(const wv_answer *answers, int count);

/* The width of the middle half of the responses' distribution: one Gaussian, or two where the
 * Bayesian information criterion prefers that, which `peaks` then says. */
double wv_middle_half(const wv_answer *answers, int count, int *peak_count);

/* How many answers from the first on have its stimulus. */
int wv_same_stimulus(const wv_answer *answers, int count);
