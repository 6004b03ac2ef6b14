#include "core/curve/elspia.h"

#include <assert.h>

#define SAMPLES_PER_SPAN 2  /* more than its one control point, so that the fit is determined */
#define MOST_ITERATIONS 24  /* on one set of knots */
#define MOST_REFINEMENTS 10 /* rounds of halving the spans that stray */
#define RELAXATION 1.6      /* times the safe step; it must stay below 2 */
#define SETTLED 0.25        /* of the tolerance: a smaller move ends the iteration */
#define SHORTEST_SPLIT 2.0  /* tolerances; a shorter span is not halved */
#define SHORTEST_LEG 1e-6   /* of the stretching length, since a leg at a jump has no length */
#define ABOVE_ZERO 1e-300   /* keeps the divisor positive without any stretching */

typedef struct sample {
    wv_basis basis;
    wv_vec2 target;
    double weight;
} sample;

typedef struct problem {
    WV_LIST(sample) samples;
    double *stiffness; /* of the leg from each control point to the next */
    double *step;      /* each control point's own step size */
    wv_vec2 *pull;
} problem;

static void take_samples(wv_arena *arena, const wv_arc_table *target, const wv_bspline *spline,
                         problem *p)
{
    p->samples.count = 0;
    for (int span = 0; span < spline->knots.count; span++) {
        double start = spline->knots.items[span],
               length = wv_bspline_knot(spline, span + 1) - start;
        /* A span between two corners has four points of its own to pin down. */
        bool alone = wv_bspline_span_is_empty(spline, span - 1) ||
                     wv_bspline_span_is_empty(spline, span + 1);
        int count = alone ? 2 * SAMPLES_PER_SPAN : SAMPLES_PER_SPAN;
        for (int i = 0; length > 0.0 && i < count; i++) {
            double u = start + length * (alone ? i / (count - 1.0) : (double)i / count);
            WV_PUSH(arena, &p->samples,
                    (sample){wv_bspline_basis(spline, span, u), wv_arc_point(target, u),
                             length / count});
        }
    }
}

/* The energy is that of the control polygon, which bounds the curve's stretching energy. */
static void prepare(wv_arena *arena, const wv_bspline *spline, double stretching, problem *p)
{
    int count = spline->points.count;
    p->stiffness = WV_NEW(arena, double, count);
    p->step = WV_NEW(arena, double, count);
    p->pull = WV_NEW(arena, wv_vec2, count);
    for (int j = 0; j < count; j++) {
        double leg = (wv_bspline_knot(spline, j + 4) - wv_bspline_knot(spline, j + 1)) / 3.0;
        p->stiffness[j] =
            stretching * stretching / wv_max(leg, SHORTEST_LEG * stretching + ABOVE_ZERO);
    }
    for (const sample *s = p->samples.items; s != WV_END(p->samples); s++)
        for (int i = 0; i < 4; i++)
            p->step[s->basis.points[i]] += s->weight * s->basis.weights[i];
    /* One over the row's absolute sum converges; anything below twice that does. */
    for (int j = 0; j < count; j++)
        p->step[j] = RELAXATION /
                     (p->step[j] + 2.0 * (p->stiffness[j] + p->stiffness[wv_wrap(j - 1, count)]));
}

/* Returns how far the control points moved at most. */
static double iterate(const problem *p, wv_bspline *spline)
{
    wv_vec2 *points = spline->points.items;
    int count = spline->points.count;
    for (const sample *s = p->samples.items; s != WV_END(p->samples); s++) {
        wv_vec2 miss = wv_scale(wv_sub(s->target, wv_basis_apply(&s->basis, points)), s->weight);
        for (int i = 0; i < 4; i++)
            p->pull[s->basis.points[i]] =
                wv_step(p->pull[s->basis.points[i]], miss, s->basis.weights[i]);
    }
    for (int j = 0; j < count; j++) {
        int next = wv_wrap(j + 1, count);
        wv_vec2 tension = wv_scale(wv_sub(points[next], points[j]), p->stiffness[j]);
        p->pull[j] = wv_add(p->pull[j], tension);
        p->pull[next] = wv_sub(p->pull[next], tension);
    }
    double largest = 0.0;
    for (int j = 0; j < count; j++) {
        wv_vec2 move = wv_scale(p->pull[j], p->step[j]);
        points[j] = wv_add(points[j], move);
        largest = wv_max(largest, wv_dot(move, move));
        p->pull[j] = (wv_vec2){0.0, 0.0};
    }
    return sqrt(largest);
}

/* The middles of the spans that stray. The target's own table is the test, since it is dense
 * wherever the target has detail, however long the span. The curves can part
 * between its entries, so they are compared midway too. */
static void find_strays(wv_arena *arena, const wv_arc_table *target, const wv_bspline *spline,
                        double tolerance, wv_double_list *middles)
{
    middles->count = 0;
    int entry = 0;
    for (int span = 0; span < spline->knots.count; span++) {
        double start = spline->knots.items[span], end = wv_bspline_knot(spline, span + 1);
        if (entry == target->arcs.count || target->arcs.items[entry] >= end)
            continue;
        wv_vec2 segment[4];
        wv_bspline_bezier(spline, span, segment);
        double worst = 0.0;
        for (; entry < target->arcs.count && target->arcs.items[entry] < end; entry++) {
            wv_vec2 miss =
                wv_sub(wv_bezier_at(segment, (target->arcs.items[entry] - start) / (end - start)),
                       wv_curve_at(&target->curve, target->positions.items[entry]));
            worst = wv_max(worst, wv_dot(miss, miss));
            double next = entry + 1 < target->arcs.count
                              ? wv_min(end, target->arcs.items[entry + 1])
                              : end,
                   between = 0.5 * (target->arcs.items[entry] + next);
            miss = wv_sub(wv_bezier_at(segment, (between - start) / (end - start)),
                          wv_arc_point(target, between));
            worst = wv_max(worst, wv_dot(miss, miss));
        }
        if (worst > tolerance * tolerance && end - start > SHORTEST_SPLIT * tolerance)
            WV_PUSH(arena, middles, 0.5 * (start + end));
    }
}

void wv_elspia_fit(wv_arena *arena, const wv_arc_table *target, double tolerance, double stretching,
                   wv_bspline *spline)
{
    assert(spline->knots.count > 0 && target->arcs.count > 1);
    spline->points.count = 0;
    for (int j = 0; j < spline->knots.count; j++)
        WV_PUSH(arena, &spline->points, wv_arc_point(target, wv_bspline_greville(spline, j)));
    problem p = {0};
    wv_double_list middles = {0};
    for (int round = 0;; round++) {
        take_samples(arena, target, spline, &p);
        prepare(arena, spline, stretching, &p);
        int iterations = 1;
        while (iterate(&p, spline) > SETTLED * tolerance && iterations < MOST_ITERATIONS)
            iterations++;
        find_strays(arena, target, spline, tolerance, &middles);
        if (middles.count == 0 || round == MOST_REFINEMENTS)
            return;
        for (int i = 0; i < middles.count; i++)
            wv_bspline_insert_knot(arena, spline, middles.items[i]);
    }
}
