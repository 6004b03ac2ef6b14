#include "data/scale/breaks.h"

#include "core/base/vec2.h"
#include "data/table/numbers.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

#define NATURAL_SAMPLE 2000    /* values; the time grows with the square of their number */
#define MOST_DIGITS 12         /* significant ones that a round number may have */
#define LEAST_MAGNITUDE 1e-300 /* keeps the logarithm of 0 finite */
#define SLACK_PARTS 3          /* a break may move by one such part of a class, to become rounder */
#define FINEST_STEP 1e-12      /* of the values: finer ticks would be lost in rounding */

/* A rough step, over its power of ten, becomes 2, 5 or 10 from these on. They are near the
 * geometric means of the neighbouring steps. */
#define TWO_FROM 1.5
#define FIVE_FROM 3.2
#define TEN_FROM 7.1

static double multiple(double count, double step)
{
    return wv_round_noise(count * step) + 0.0;
}

double wv_roundest_between(double low, double high)
{
    if (low < 0.0 && high >= 0.0)
        return 0.0;
    int top = (int)ceil(log10(wv_max(wv_max(fabs(low), fabs(high)), LEAST_MAGNITUDE)));
    for (int halves = 2 * top; halves > 2 * (top - MOST_DIGITS); halves--) {
        double step = pow(10.0, ceil(halves / 2.0)) * (halves % 2 ? 0.5 : 1.0);
        double candidate = multiple(round((0.5 * low + 0.5 * high) / step), step);
        if (candidate > low && candidate <= high)
            return candidate;
    }
    return high;
}

static void add_break(wv_breaks *breaks, double value)
{
    if (breaks->count < WV_MAX_CLASSES &&
        (breaks->count == 0 || value > breaks->values[breaks->count - 1]))
        breaks->values[breaks->count++] = value;
}

/* The rank nearest to `wanted`, above `after`, at which the values change; 0 if there is none. */
static int change_near(const double *sorted, int count, int wanted, int after)
{
    wanted = wv_clamp_int(wanted, after + 1, wv_max_int(after + 1, count - 1));
    for (int away = 0; wanted - away > after || wanted + away < count; away++) {
        if (wanted - away > after && wanted - away < count &&
            sorted[wanted - away] > sorted[wanted - away - 1])
            return wanted - away;
        if (wanted + away < count && sorted[wanted + away] > sorted[wanted + away - 1])
            return wanted + away;
    }
    return 0;
}

/* `slack` is how many ranks a break may move to become rounder. */
static wv_breaks breaks_near_ranks(const double *sorted, int count, int classes, int slack)
{
    assert(count > 0 && sorted[0] <= sorted[count - 1]);
    wv_breaks breaks = {0};
    for (int k = 1, rank = 0; k < classes; k++) {
        int after = rank;
        if (!(rank = change_near(sorted, count, (int)round((double)k * count / classes), after)))
            break;
        double value = wv_roundest_between(sorted[wv_max_int(after, rank - 1 - slack)],
                                           sorted[wv_min_int(count - 1, rank + slack)]);
        add_break(&breaks, value);
        for (rank = after; sorted[rank] < value;)
            rank++;
    }
    return breaks;
}

wv_breaks wv_quantile_breaks(const double *sorted, int count, int classes)
{
    return breaks_near_ranks(sorted, count, classes, 0);
}

wv_breaks wv_round_breaks(const double *sorted, int count, int classes)
{
    return breaks_near_ranks(sorted, count, classes, count / (SLACK_PARTS * classes));
}

wv_breaks wv_natural_breaks(const double *sorted, int count, int classes)
{
    assert(count > 0 && classes <= WV_MAX_CLASSES);
    int n = wv_min_int(count, NATURAL_SAMPLE), ranks[NATURAL_SAMPLE];
    double sums[NATURAL_SAMPLE + 1] = {0}, squares[NATURAL_SAMPLE + 1] = {0},
                                 cost[NATURAL_SAMPLE + 1] = {0};
    /* Where the last class starts, for the first `end` values. */
    short starts[WV_MAX_CLASSES][NATURAL_SAMPLE + 1] = {0};
    for (int i = 0; i < n; i++) {
        ranks[i] = n > 1 ? (int)((double)i * (count - 1) / (n - 1)) : 0;
        double value = sorted[ranks[i]] - sorted[count / 2];
        sums[i + 1] = sums[i] + value;
        squares[i + 1] = squares[i] + value * value;
        cost[i + 1] = squares[i + 1] - sums[i + 1] * sums[i + 1] / (i + 1);
    }
    for (int k = 1; k < classes; k++) {
        for (int end = n; end > 0; end--) {

            for (int start = 1; start < end; start++) {
                double sum = sums[end] - sums[start],
                       total =
                           cost[start] + squares[end] - squares[start] - sum * sum / (end - start);
                if (total < cost[end] && sorted[ranks[start]] > sorted[ranks[start - 1]]) {
                    cost[end] = total;
                    starts[k][end] = (short)start;
                }
            }
        }
    }
    wv_breaks falling = {0}, breaks = {0};
    for (int k = classes - 1, end = n; k > 0 && end > 0; k--) {
        if (starts[k][end] == 0)
            continue;
        end = starts[k][end];
        falling.values[falling.count++] =
            wv_roundest_between(sorted[ranks[end - 1]], sorted[ranks[end]]);
    }
    while (falling.count > 0)
        add_break(&breaks, falling.values[--falling.count]);
    return breaks;
}

wv_breaks wv_linear_ticks(double low, double high, int wanted, bool enclose)
{
    assert(wanted > 0);
    wv_breaks ticks = {0};
    double rough = (high - low) / wanted, power = pow(10.0, floor(log10(rough))),
           ratio = rough / power;
    if (!(rough > FINEST_STEP * wv_max(fabs(low), fabs(high))) || !isfinite(rough)) {
        add_break(&ticks, low);
        add_break(&ticks, high);
        return ticks;
    }
    double step = power * (ratio < TWO_FROM    ? 1.0
                           : ratio < FIVE_FROM ? 2.0
                           : ratio < TEN_FROM  ? 5.0
                                               : 10.0);
    double from = wv_round_noise(low / step), to = wv_round_noise(high / step);
    double first = enclose ? floor(from) : ceil(from), last = enclose ? ceil(to) : floor(to);
    for (int i = 0; i <= last - first && i < WV_MAX_CLASSES; i++)
        add_break(&ticks, multiple(first + i, step));
    return ticks;
}

wv_breaks wv_log_ticks(double low, double high, int wanted, bool enclose)
{
    double decades = log10(high) - log10(low);
    if (decades < 1.0) {
        wv_breaks ticks = wv_linear_ticks(low, high, wanted, enclose);
        if (ticks.values[0] > 0.0)
            return ticks;
    }
    static const double digits[] = {1.0, 2.0, 5.0};
    int per_decade = 3.0 * decades <= wanted + 1 ? 3 : 1,
        stride = (int)ceil(wv_max(1.0, decades / wanted));
    wv_breaks ticks = {0};
    for (int i = 0, first = (int)floor(log10(low) / stride) * stride; i < WV_MAX_CLASSES; i++) {
        int decade = first + i / per_decade * stride;
        double tick = multiple(digits[i % per_decade], pow(10.0, decade));
        if (tick <= low)
            ticks.count = 0;
        if (enclose || (tick >= low && tick <= high))
            add_break(&ticks, tick);
        if (tick >= high)
            break;
    }
    return ticks;
}
