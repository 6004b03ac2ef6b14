/* Between corners, takes the longest line or cubic that fits, again and again; then gives each
 * joint one tangent and fits again. */
#include "core/curve/fit.h"

#include "core/curve/corners.h"
#include "core/curve/fit_cubic.h"

#include <assert.h>

#define KINK (20.0 * WV_DEGREE) /* a joint of long spans that turns more stays a corner */
#define SHARP_KINK (3.0 * KINK) /* and so does any joint that turns more than this */
#define LINE_TOLERANCE 0.6      /* of the tolerance: a line must fit better than a cubic */
#define LINE_NOISE 1.2 /* times the noise, which a line may always stray within the tolerance */
#define SMOOTH_TOLERANCE 1.4 /* times the tolerance, for a cubic whose tangents are given */
#define LINE_SHARE 0.75      /* of the longest cubic: a line that gets as far is preferred */
#define SEARCH_PARTS 32      /* the search for the longest span ends within one part in so many */

/* In points. */
#define COARSE_REACH 5    /* to either side of a joint, over which coarse noise is smoothed */
#define FINE_REACH 2      /* likewise for any other noise */
#define FIRST_TRIAL 16    /* the span that is tried first, and then doubled */
#define LONG_SPAN 8       /* long enough for its direction to be trusted at a kink */
#define SHORTEST_LINE 8.0 /* a shorter straight stretch goes into a cubic */

/* Points from one corner to the next, or once round a loop that has none. */
typedef struct run {
    wv_arena *arena;
    const wv_vec2 *points;
    int last;
    bool loops;
    wv_fit_options options;
    wv_vec2_list *path;
} run;

typedef struct span {
    int from, to;
    wv_vec2 p[4];
    bool straight;
} span;

static const wv_vec2 any_direction = {0.0, 0.0};

/* Where the curve passes point i, and in which direction, by a local parabola. */
static wv_vec2 joint_at(const run *r, int i, wv_vec2 *direction)
{
    int reach = r->options.noise > WV_COARSE_NOISE ? COARSE_REACH
                : r->options.noise > 0.0           ? FINE_REACH
                                                   : 1;
    reach = wv_min_int(reach, wv_min_int(i, r->last - i));
    wv_vec2 sum = {0.0, 0.0}, slope = {0.0, 0.0};
    double total = 0.0;
    for (int k = -reach; k <= reach; k++) {
        double weight = 3.0 * reach * (reach + 1) - 1.0 - 5.0 * k * k; /* Savitzky and Golay */
        sum = wv_step(sum, r->points[i + k], weight);
        slope = wv_step(slope, r->points[i + k], k);
        total += weight;
    }
    if (direction)
        *direction = wv_unit(slope);
    return reach > 1 ? wv_scale(sum, 1.0 / total) : r->points[i];
}

static bool try_span(const run *r, span *s)
{
    assert(s->from >= 0 && s->from < s->to);
    wv_bezier_line(joint_at(r, s->from, NULL), joint_at(r, s->to, NULL), s->p);
    if (!s->straight)
        return wv_fit_cubic(r->points + s->from, s->to - s->from + 1, any_direction, any_direction,
                            r->options.tolerance, s->p) <= r->options.tolerance;
    double allowed = wv_max(LINE_TOLERANCE * r->options.tolerance,
                            wv_min(r->options.tolerance, LINE_NOISE * r->options.noise));
    for (int i = s->from + 1; i < s->to; i++)
        if (wv_segment_distance(r->points[i], s->p[0], s->p[3]) > allowed)
            return false;
    return true;
}

static span longest_span(const run *r, int from, bool straight)
{
    span best = {.from = from, .to = from + 1, .straight = straight};
    try_span(r, &best);
    int failed = r->last + 1;
    if (from == 0 && r->loops)
        failed = r->last / 2 + 2;
    for (int length = FIRST_TRIAL; best.to + 1 + (best.to - from) / SEARCH_PARTS < failed ||
                                   (failed > r->last && best.to < r->last);
         length *= 2) {
        span trial = best;
        trial.to = failed > r->last ? wv_min_int(from + length, r->last) : (best.to + failed) / 2;
        if (try_span(r, &trial))
            best = trial;
        else
            failed = trial.to;
    }
    return best;
}

static void add_smooth(const run *r, int from, int to, wv_vec2 leaving, wv_vec2 arriving)
{
    wv_vec2 p[4];
    double tolerance = SMOOTH_TOLERANCE * r->options.tolerance;
    wv_bezier_line(joint_at(r, from, NULL), joint_at(r, to, NULL), p);
    if (wv_fit_cubic(r->points + from, to - from + 1, leaving, arriving, 0.0, p) <= tolerance ||
        to - from < 2) {
        wv_path_append(r->arena, r->path, p);
        return;
    }
    int middle = (from + to) / 2;
    wv_vec2 direction;
    joint_at(r, middle, &direction);
    add_smooth(r, from, middle, leaving, direction);
    add_smooth(r, middle, to, direction, arriving);
}

/* The longer span has more to lose by turning. */
static wv_vec2 shared_tangent(const span *before, const span *after)
{
    wv_vec2 arriving = wv_bezier_direction(before->p, 1.0),
            leaving = wv_bezier_direction(after->p, 0.0);
    double first = before->to - before->from, second = after->to - after->from;
    double turn = fabs(wv_turn(arriving, leaving));
    if (turn > SHARP_KINK || (turn > KINK && wv_min(first, second) >= LONG_SPAN))
        return any_direction;
    if (before->straight || after->straight)
        return before->straight ? arriving : leaving;
    return wv_unit(wv_step(wv_scale(arriving, first), leaving, second));
}

static void fit_run(const run *r)
{
    WV_LIST(span) spans = {0};
    for (int from = 0; from < r->last; from = spans.items[spans.count - 1].to) {
        span best = longest_span(r, from, true);
        if (best.to < r->last) {
            span cubic = longest_span(r, from, false);
            if (best.to - from < wv_max(SHORTEST_LINE, LINE_SHARE * (cubic.to - from)) ||
                cubic.to == r->last)
                best = cubic;
        }
        WV_PUSH(r->arena, &spans, best);
    }
    for (int i = 0; i < spans.count; i++) {
        const span *s = &spans.items[i];
        wv_vec2 leaving = i > 0 || r->loops
                              ? shared_tangent(&spans.items[wv_wrap(i - 1, spans.count)], s)
                              : any_direction;
        wv_vec2 arriving = i + 1 < spans.count || r->loops
                               ? shared_tangent(s, &spans.items[wv_wrap(i + 1, spans.count)])
                               : any_direction;
        if (s->straight)
            wv_path_append(r->arena, r->path, s->p);
        else
            add_smooth(r, s->from, s->to, leaving, arriving);
    }
}

void wv_fit_curve(wv_arena *arena, const wv_vec2 *points, int count, wv_fit_options options,
                  wv_curve *out)
{
    wv_cornered_path cornered;
    wv_restore_corners(arena, points, count, options, &cornered);
    wv_vec2_list path = {0};
    for (int i = 0; i + 1 < cornered.breaks.count; i++) {
        const int *ends = cornered.breaks.items + i;
        fit_run(&(run){arena, cornered.points.items + ends[0], ends[1] - ends[0],
                       cornered.is_smooth_loop, options, &path});
    }
    *out = wv_curve_of_path(path);
}
