/* Class breaks and ticks that are short to print. A break belongs to the class above it. */
#pragma once

#include "core/base/text.h"

#define WV_MAX_CLASSES 64

typedef struct wv_breaks {
    double values[WV_MAX_CLASSES];
    int count;
} wv_breaks;

/* The number with the fewest digits above `low` and not above `high`. */
double wv_roundest_between(double low, double high);

/* These take the values in rising order, at least one, and give fewer classes where the values
 * have too few differences. */
wv_breaks wv_round_breaks(const double *sorted, int count, int classes);
wv_breaks wv_quantile_breaks(const double *sorted, int count, int classes);

/* The least variance within classes (Fisher 1958), of at most 2,000 evenly ranked values. */
wv_breaks wv_natural_breaks(const double *sorted, int count, int classes);

/* About `wanted` multiples of 1, 2 or 5 times a power of ten. With `enclose` the first and last
 * lie at or past the ends, and else at or within them. */
wv_breaks wv_linear_ticks(double low, double high, int wanted, bool enclose);
wv_breaks wv_log_ticks(double low, double high, int wanted, bool enclose);
