/* The guide of a chain that only projects. Cottam and Lumsdaine put an identity categorization at
 * its head (section 3.3), which lists every value; we list round ticks instead. */
#include "data/scale/projection.h"

#include "core/base/vec2.h"
#include "data/table/dates.h"

#include <assert.h>

#define LONGEST_DAY_STEP 15.0  /* days between ticks; from half a month on they count months */
#define DAYS_A_MONTH 30.4      /* on average */
#define END_MONTH (10000 * 12) /* years have four digits at most */

static bool rescales(const wv_operator *op)
{
    return op->kind == WV_LINEAR && op->domain.count == 2 && op->range.count == 2;
}

static double rescale(double value, const double *from, const double *to)
{
    return to[0] + (value - from[0]) / (from[1] - from[0]) * (to[1] - to[0]);
}

double wv_project_value(wv_projecting steps, double value)
{
    for (const wv_operator *op = steps.operators; op < steps.operators + steps.count; op++) {
        if (op->kind == WV_LOG)
            value = log10(value);
        else if (op->kind == WV_SQRT)
            value = copysign(sqrt(fabs(value)), value);
        else if (rescales(op))
            value = rescale(value, op->domain.items, op->range.items);
    }
    return value;
}

double wv_unproject_value(wv_projecting steps, double value)
{
    for (int i = steps.count - 1; i >= 0; i--) {
        const wv_operator *op = &steps.operators[i];
        if (op->kind == WV_LOG)
            value = pow(10.0, value);
        else if (op->kind == WV_SQRT)
            value *= fabs(value);
        else if (rescales(op))
            value = rescale(value, op->range.items, op->domain.items);
    }
    return value;
}

bool wv_projecting_falls(wv_projecting steps)
{
    bool falls = false;
    for (const wv_operator *op = steps.operators; op < steps.operators + steps.count; op++)
        falls ^= rescales(op) && rescale(1.0, op->domain.items, op->range.items) <
                                     rescale(0.0, op->domain.items, op->range.items);
    return falls;
}

/* Days, or the first days of months or years. `*months` gets the step, 0 for days. */
static wv_breaks date_ticks(double low, double high, int wanted, int *months)
{
    static const int steps[] = {1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 6000, 24000};
    *months = 0;
    if (high - low < LONGEST_DAY_STEP * wanted)
        return wv_linear_ticks(low, high, wv_clamp_int((int)(high - low), 1, wanted), false);
    for (int i = 0; i < WV_COUNT_OF(steps) &&
                    (*months == 0 || (high - low) / (DAYS_A_MONTH * *months) > wanted + 1);
         i++)
        *months = steps[i];
    wv_breaks ticks = {0};
    for (int month = wv_date_of(low).year * 12 / *months * *months;
         month < END_MONTH && ticks.count < WV_MAX_CLASSES; month += *months) {
        double day = wv_days_of((wv_date){month / 12, month % 12 + 1, 1});
        if (day > high)
            break;
        if (day >= low)
            ticks.values[ticks.count++] = day;
    }
    return ticks;
}

static const char *date_label(wv_arena *arena, double day, int months, wv_language language)
{
    wv_date date = wv_date_of(day);
    if (months >= 12)
        return wv_text_format(arena, "%d", date.year);
    return months ? wv_text_format(arena, "%s %d", wv_say(language, wv_month_names[date.month - 1]),
                                   date.year)
                  : wv_text_format(arena, "%s", wv_format_date(day).text);
}

typedef struct ruler {
    wv_projecting steps;
    double ends[2]; /* projected */
    bool reverse;
} ruler;

static wv_mark position_of(const ruler *r, double value)
{
    double position = r->ends[0] == r->ends[1] ? 0.5
                                               : (wv_project_value(r->steps, value) - r->ends[0]) /
                                                     (r->ends[1] - r->ends[0]);
    position = wv_clamp(position, 0.0, 1.0);
    return isnan(value) ? NAN : r->reverse ? 1.0 - position : position;
}

bool wv_fit_continuous(wv_arena *arena, const double *values, int count,
                       const wv_double_list *sorted, bool are_dates, wv_scale_request request,
                       wv_scale_fit *out, wv_error *error)
{
    const wv_chain *chain = request.chain;
    assert(chain->count > 0 && !wv_operator_categorizes(&chain->operators[chain->count - 1]));
    const wv_operator *last = &chain->operators[chain->count - 1];
    ruler r = {{chain->operators, chain->count}, {0}, last->reverse};
    bool given = last->domain.count == 2, is_log = false;
    for (int i = 0; i < chain->count; i++)
        is_log = is_log || chain->operators[i].kind == WV_LOG;
    double least = sorted->count ? sorted->items[0] : 1.0,
           most = sorted->count ? sorted->items[sorted->count - 1] : 1.0, ends[2] = {least, most};
    for (int end = 0; end < 2; end++)
        if (given)
            ends[end] = wv_unproject_value((wv_projecting){chain->operators, chain->count - 1},
                                           last->domain.items[end]);
        else if (last->from_zero && !is_log && !are_dates)
            ends[end] = end ? wv_max(most, 0.0) : wv_min(least, 0.0);
    double low = wv_min(ends[0], ends[1]), high = wv_max(ends[0], ends[1]);
    if (!isfinite(wv_project_value(r.steps, low)) || !isfinite(wv_project_value(r.steps, high)))
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "a log scale's domain must be above 0; raise it, or use a sqrt scale");
    int months = 0;
    wv_breaks ticks = are_dates ? date_ticks(low, high, request.tick_count, &months)
                                : (is_log && low > 0.0 ? wv_log_ticks : wv_linear_ticks)(
                                      low, high, request.tick_count, !given);
    if (!given && !are_dates && ticks.count > 1 &&
        isfinite(wv_project_value(r.steps, ticks.values[0])) &&
        isfinite(ticks.values[ticks.count - 1])) {
        ends[0] = ticks.values[0];
        ends[1] = ticks.values[ticks.count - 1];
    }
    if (ticks.count < 2 && low < high)
        ticks = (wv_breaks){{low, high}, 2};
    for (int end = 0; end < 2; end++)
        r.ends[end] = wv_project_value(r.steps, ends[end]);
    if (sorted->count && (least < low || most > high))
        wv_warn(request.warnings,
                "values from %g to %g go past the scale's domain, %g to %g, and are drawn as its "
                "ends; widen it",
                least, most, low, high);
    wv_mark *marks = WV_NEW(arena, wv_mark, count + 1);
    out->marks = marks;
    out->zero = position_of(&r, 0.0);
    for (int i = 0; i < count; i++)
        marks[i] = position_of(&r, values[i]);
    for (int i = 0; i < ticks.count; i++) {
        double tick = ticks.values[i];
        const char *prefix = tick == low && least < low    ? "≤\u00a0"
                             : tick == high && most > high ? "≥\u00a0"
                                                           : "";
        const char *label =
            are_dates ? date_label(arena, tick, months, request.style.language)
                      : wv_text_format(arena, "%s%s", prefix,
                                       wv_style_number(arena, request.style, WV_A_BOUND, tick));
        WV_PUSH(arena, &out->guide, (wv_guide_entry){label, position_of(&r, tick)});
    }
    return true;
}
