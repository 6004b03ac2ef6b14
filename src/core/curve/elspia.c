#include "core/curve/elspia.h"

#include <assert.h>
#include <string.h>

#define SAMPLES_PER_SPAN 2  /* more than its one control point, so that the fit is determined */
#define MOST_ITERATIONS 24  /* on one set of knots */
#define MOST_REFINEMENTS 10 /* rounds of halving the spans that stray */
#define RELAXATION 1.6      /* times the safe step; it must stay below 2 */
#define SETTLED 0.25        /* of the tolerance: a smaller move ends the iteration */
#define SHORTEST_SPLIT 2.0  /* tolerances; a shorter span is not halved */
#define SHORTEST_LEG 1e-6   /* of the stretching length, since a leg at a jump has no length */
#define ABOVE_ZERO 1e-300   /* keeps the divisor positive without any stretching */

#define REACH 3 /* control points further apart than this share no sample */

/* The samples and the energy pull a control point by `goal`, less the weighted points round it.
 * Summing them up once makes an iteration several times cheaper. */
typedef struct equation {
    double weights[REACH + 1]; /* of the point itself and the next ones; the matrix is symmetric */
    wv_vec2 goal;
    double step; /* the point's own step size; until it is known, the sum of its samples' weights */
} equation;

/* Both arrays go on round the loop, for REACH places before the first and after the last. */
typedef struct problem {
    equation *equations;
    wv_vec2 *points;
    int capacity;
} problem;

static void add_sample(const problem *p, wv_basis basis, wv_vec2 target, double weight)
{
    for (int i = 0; i < 4; i++) {
        equation *own = &p->equations[basis.points[i]];
        double share = weight * basis.weights[i];
        for (int k = i; k < 4; k++)
            own->weights[k - i] += share * basis.weights[k];
        own->goal = wv_step(own->goal, target, share);
        own->step += share;
    }
}

static void add_samples(const wv_arc_table *target, const wv_bspline *spline, const problem *p)
{
    for (int span = 0; span < spline->knots.count; span++) {
        double start = spline->knots.items[span],
               length = wv_bspline_knot(spline, span + 1) - start;
        /* A span between two corners has four points of its own to pin down. */
        bool alone = wv_bspline_span_is_empty(spline, span - 1) ||
                     wv_bspline_span_is_empty(spline, span + 1);
        int count = alone ? 2 * SAMPLES_PER_SPAN : SAMPLES_PER_SPAN;
        for (int i = 0; length > 0.0 && i < count; i++) {
            double u = start + length * (alone ? i / (count - 1.0) : (double)i / count);
            add_sample(p, wv_bspline_basis(spline, span, u), wv_arc_point(target, u),
                       length / count);
        }
    }
}

/* The energy is that of the control polygon, which bounds the curve's stretching energy. */
static void add_energy(const wv_bspline *spline, double stretching, const problem *p)
{
    int count = spline->points.count;
    for (int j = 0; j < count; j++) {
        double leg = (wv_bspline_knot(spline, j + 4) - wv_bspline_knot(spline, j + 1)) / 3.0,
               stiffness =
                   stretching * stretching / wv_max(leg, SHORTEST_LEG * stretching + ABOVE_ZERO);
        p->equations[j].weights[1] -= stiffness;
        for (int end = 0; end < 2; end++) {
            equation *own = &p->equations[wv_wrap(j + end, count)];
            own->weights[0] += stiffness;
            own->step += 2.0 * stiffness;
        }
    }
}

static void prepare(wv_arena *arena, const wv_arc_table *target, const wv_bspline *spline,
                    double stretching, problem *p)
{
    int count = spline->points.count;
    assert(count > REACH);
    if (count > p->capacity) {
        p->capacity = count + count / 2; /* for the knots that are still to come */
        p->equations = WV_NEW(arena, equation, p->capacity + 2 * REACH) + REACH;
        p->points = WV_NEW(arena, wv_vec2, p->capacity + 2 * REACH) + REACH;
    }
    memset(p->equations, 0, sizeof(equation) * (size_t)count);
    add_samples(target, spline, p);
    add_energy(spline, stretching, p);
    /* One over the row's absolute sum converges; anything below twice that does. */
    for (int j = 0; j < count; j++)
        p->equations[j].step = RELAXATION / p->equations[j].step;
    memcpy(p->equations - REACH, p->equations + count - REACH, sizeof(equation) * REACH);
}

/* Returns how far the control points moved at most. */
static double iterate(const problem *p, wv_bspline *spline)
{
    wv_vec2 *points = spline->points.items, *old = p->points;
    int count = spline->points.count;
    memcpy(old - REACH, points + count - REACH, sizeof *old * REACH);
    memcpy(old, points, sizeof *old * (size_t)count);
    memcpy(old + count, points, sizeof *old * REACH);
    double largest = 0.0;
    for (int j = 0; j < count; j++) {
        const equation *own = &p->equations[j];
        wv_vec2 pull = wv_step(own->goal, old[j], -own->weights[0]);
        for (int apart = 1; apart <= REACH; apart++)
            pull = wv_sub(pull, wv_add(wv_scale(old[j + apart], own->weights[apart]),
                                       wv_scale(old[j - apart], own[-apart].weights[apart])));
        wv_vec2 move = wv_scale(pull, own->step);
        points[j] = wv_add(old[j], move);
        largest = wv_max(largest, wv_dot(move, move));
    }
    return sqrt(largest);
}

static double squared_miss(const wv_vec2 segment[4], double t, wv_vec2 target)
{
    wv_vec2 miss = wv_sub(wv_bezier_at(segment, t), target);
    return wv_dot(miss, miss);
}

/* The middles of the spans that stray. The target's own table is the test, since it is dense
 * wherever the target has detail, however long the span. The curves can part
 * between its entries, so they are compared midway too. */
static void find_strays(wv_arena *arena, const wv_arc_table *target, const wv_bspline *spline,
                        double tolerance, wv_double_list *middles)
{
    middles->count = 0;
    const double *arcs = target->arcs.items;
    int entry = 0;
    for (int span = 0; span < spline->knots.count; span++) {
        double start = spline->knots.items[span], end = wv_bspline_knot(spline, span + 1);
        if (entry == target->arcs.count || arcs[entry] >= end)
            continue;
        wv_vec2 segment[4];
        wv_bspline_bezier(spline, span, segment);
        double worst = 0.0, per_length = 1.0 / (end - start);
        for (; entry < target->arcs.count && arcs[entry] < end; entry++) {
            bool is_last = entry + 1 == target->arcs.count || arcs[entry + 1] > end;
            double between = 0.5 * (arcs[entry] + (is_last ? end : arcs[entry + 1]));
            wv_vec2 midway = is_last ? wv_arc_point(target, between) : target->midways[entry];
            worst = wv_max(worst, squared_miss(segment, (arcs[entry] - start) * per_length,
                                               target->points[entry]));
            worst = wv_max(worst, squared_miss(segment, (between - start) * per_length, midway));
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
        prepare(arena, target, spline, stretching, &p);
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
