/* Presnov and Kolb, supplement: outliers, the power law and the 50% interval are in section 1.2.1,
 * and the interval of two Gaussians in 1.2.2. The rule that chooses one or two is ours. */
#include "core/channels/survey.h"

#include <assert.h>
#include <stdlib.h>

#define FIRST_PROBABILITY 0.375  /* the paper's p1, which trims the answers for a robust mean */
#define SECOND_PROBABILITY 0.175 /* its p2, which finds the outliers */
#define LEAST_DEVIATION 0.35    /* answers are whole numbers, and a peak must not shrink onto one */
#define FEWEST_FOR_TWO_PEAKS 20 /* answers to one stimulus */
#define LEAST_EXPONENT 0.05     /* this and the next bound the search for the power law */
#define MOST_EXPONENT 8.0

/* In the units of the answers. */
#define ROUNDING 0.5      /* the least deviation by which outliers are judged */
#define NEAREST_PEAKS 1.5 /* two neighbouring whole numbers are one peak */

#define EXPONENT_STEPS 40      /* of a ternary search; each leaves two thirds of the range */
#define QUANTILE_STEPS 60      /* bisections, enough for a double */
#define MIXTURE_STEPS 100      /* of expectation and maximization */
#define QUANTILE_REACH 10.0    /* deviations from the mean, within which a quartile is sought */
#define LEAST_DENSITY 1e-300   /* keeps the logarithm finite */
#define FURTHER_PARAMETERS 3.0 /* of a second Gaussian: its mean, deviation and weight */

typedef struct gaussian {
    double mean, deviation, weight;
} gaussian;

static int compare_answers(const void *a, const void *b)
{
    const wv_answer *first = a, *second = b;
    int order = wv_compare_doubles(&first->stimulus, &second->stimulus);
    return order ? order : wv_compare_doubles(&first->response, &second->response);
}

int wv_same_stimulus(const wv_answer *answers, int count)
{
    int same = 0;
    while (same < count && answers[same].stimulus == answers[0].stimulus)
        same++;
    return same;
}

/* Of the responses within `reach` of `centre`. */
static gaussian fit_gaussian(const wv_answer *answers, int count, double centre, double reach)
{
    double sum = 0.0, squares = 0.0, used = 0.0;
    for (int i = 0; i < count; i++) {
        double offset = answers[i].response - centre;
        if (fabs(offset) <= reach) {
            sum += offset;
            squares += offset * offset;
            used++;
        }
    }
    return (gaussian){centre + sum / used,
                      sqrt(wv_max(0.0, squares - sum * sum / used) / wv_max(1.0, used - 1.0)), 1.0};
}

int wv_drop_outliers(wv_answer *answers, int count)
{
    qsort(answers, (size_t)count, sizeof *answers, compare_answers);
    int kept = 0;
    for (int first = 0, size = 0; first < count; first += size) {
        size = wv_same_stimulus(answers + first, count - first);
        gaussian all = fit_gaussian(answers + first, size, answers[first].response, INFINITY);
        gaussian core = fit_gaussian(answers + first, size, all.mean,
                                     all.deviation / sqrt(FIRST_PROBABILITY) + WV_TINY);
        for (int i = first; i < first + size; i++)
            if (fabs(answers[i].response - core.mean) <=
                wv_max(core.deviation, ROUNDING) / sqrt(SECOND_PROBABILITY))
                answers[kept++] = answers[i];
    }
    return kept;
}

/* For a fixed exponent the fit is linear. Returns the sum of the squared misses. */
static double fit_with(const wv_answer *answers, int count, double exponent, wv_power_law *out)
{
    double x = 0.0, y = 0.0, xx = 0.0, xy = 0.0, yy = 0.0;
    for (int i = 0; i < count; i++) {
        double power = pow(answers[i].stimulus, exponent), response = answers[i].response;
        x += power;
        y += response;
        xx += power * power;
        xy += power * response;
        yy += response * response;
    }
    double factor = (xy - x * y / count) / (xx - x * x / count);
    *out = (wv_power_law){factor, exponent, (y - factor * x) / count};
    return yy - y * y / count - factor * (xy - x * y / count);
}

wv_power_law wv_fit_linear_law(const wv_answer *answers, int count)
{
    wv_power_law line;
    fit_with(answers, count, 1.0, &line);
    return line;
}

wv_power_law wv_fit_power_law(const wv_answer *answers, int count)
{
    wv_power_law law;
    double low = log(LEAST_EXPONENT), high = log(MOST_EXPONENT);
    for (int step = 0; step < EXPONENT_STEPS; step++) {
        double a = low + (high - low) / 3.0, b = high - (high - low) / 3.0;
        if (fit_with(answers, count, exp(a), &law) < fit_with(answers, count, exp(b), &law))
            high = b;
        else
            low = a;
    }
    return law;
}

static double density(gaussian g, double value)
{
    return g.weight / g.deviation * exp(-0.5 * pow((value - g.mean) / g.deviation, 2.0)) +
           LEAST_DENSITY;
}

/* One step of expectation and maximization; returns the log likelihood before it. */
static double refine_peaks(const wv_answer *answers, int count, gaussian peaks[2])
{
    double likelihood = 0.0, moments[2][3] = {{0}};
    for (int i = 0; i < count; i++) {
        double value = answers[i].response,
               total = density(peaks[0], value) + density(peaks[1], value);
        likelihood += log(total);
        for (int moment = 0; moment < 6; moment++)
            moments[moment / 3][moment % 3] +=
                density(peaks[moment / 3], value) / total * pow(value, moment % 3);
    }
    for (int p = 0; p < 2; p++) {
        double mean = moments[p][1] / moments[p][0];
        peaks[p] = (gaussian){
            mean,
            wv_max(LEAST_DEVIATION, sqrt(wv_max(0.0, moments[p][2] / moments[p][0] - mean * mean))),
            moments[p][0] / count};
    }
    return likelihood;
}

static double quantile(const gaussian peaks[2], double share, double low, double high)
{
    for (int step = 0; step < QUANTILE_STEPS; step++) {
        double middle = 0.5 * (low + high), below = 0.0;
        for (int p = 0; p < 2; p++)
            below += 0.5 * peaks[p].weight *
                     erfc((peaks[p].mean - middle) / (peaks[p].deviation * sqrt(2.0)));
        *(below < share ? &low : &high) = middle;
    }
    return low;
}

double wv_middle_half(const wv_answer *answers, int count, int *peak_count)
{
    assert(count > 0);
    gaussian one = fit_gaussian(answers, count, answers[0].response, INFINITY);
    one.deviation = wv_max(one.deviation, LEAST_DEVIATION);
    gaussian peaks[2] = {{one.mean - one.deviation, 0.5 * one.deviation, 0.5},
                         {one.mean + one.deviation, 0.5 * one.deviation, 0.5}};
    double single = 0.0, mixed = 0.0;
    for (int i = 0; i < count; i++)
        single += log(density(one, answers[i].response));
    for (int step = 0; step < MIXTURE_STEPS; step++)
        mixed = refine_peaks(answers, count, peaks);
    bool are_apart = fabs(peaks[0].mean - peaks[1].mean) >
                     wv_max(NEAREST_PEAKS, peaks[0].deviation + peaks[1].deviation);
    *peak_count = count >= FEWEST_FOR_TWO_PEAKS && are_apart &&
                          2.0 * (mixed - single) > FURTHER_PARAMETERS * log(count)
                      ? 2
                      : 1;
    if (*peak_count == 1) {
        peaks[0] = peaks[1] = one;
        peaks[0].weight = peaks[1].weight = 0.5;
    }
    double low = one.mean - QUANTILE_REACH * one.deviation,
           high = one.mean + QUANTILE_REACH * one.deviation;
    return quantile(peaks, 0.75, low, high) - quantile(peaks, 0.25, low, high);
}
