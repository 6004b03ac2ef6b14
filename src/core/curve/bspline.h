/* Periodic cubic B-splines: every outline that takes a wave is a closed loop.
 *
 * There are as many control points as knots, and both repeat with the period. Span j runs from
 * knot j to knot j + 1 and is shaped by points j - 3 to j. A triple knot is a corner, and a
 * fourfold one lets the curve jump. */
#pragma once

#include "core/curve/curve_set.h"

typedef struct wv_bspline {
    wv_double_list knots; /* rising, from 0 to below the period; at least four */
    wv_vec2_list points;
    double period;
} wv_bspline;

/* For any index, however many periods away. */
static inline double wv_bspline_knot(const wv_bspline *spline, int index)
{
    int count = spline->knots.count;
    if (index >= 0 && index < count)
        return spline->knots.items[index];
    int wrapped = wv_wrap(index, count), laps = (index - wrapped) / count;
    return spline->knots.items[wrapped] + laps * spline->period;
}

static inline bool wv_bspline_span_is_empty(const wv_bspline *spline, int span)
{
    return wv_bspline_knot(spline, span + 1) <= wv_bspline_knot(spline, span);
}

/* The span that holds `u`, which lies within the first period. */
static inline int wv_bspline_span(const wv_bspline *spline, double u)
{
    return wv_find_interval(spline->knots.items, spline->knots.count, u);
}

/* The parameter at which a control point weighs most (its Greville abscissa), within the first
 * period. The last point before a corner or jump at 0 gets the period itself. */
double wv_bspline_greville(const wv_bspline *spline, int point);

/* One parameter's four control points and their weights. */
typedef struct wv_basis {
    int points[4];
    double weights[4];
} wv_basis;

wv_basis wv_bspline_basis(const wv_bspline *spline, int span, double u);

static inline wv_vec2 wv_basis_apply(const wv_basis *basis, const wv_vec2 *points)
{
    wv_vec2 sum = {0.0, 0.0};
    for (int i = 0; i < 4; i++)
        sum = wv_step(sum, points[basis->points[i]], basis->weights[i]);
    return sum;
}

wv_vec2 wv_bspline_at(const wv_bspline *spline, double u);

/* The Bézier form of a span that is not empty. */
void wv_bspline_bezier(const wv_bspline *spline, int span, wv_vec2 out[4]);

/* A closed Bézier curve as a B-spline with one span for each segment (Presnov and Kolb,
 * Algorithm 1). A joint counts as smooth if that moves it by no more than `tolerance`. */
void wv_bspline_from_curve(wv_arena *arena, const wv_curve *curve, double tolerance,
                           wv_bspline *out);

/* Adds a knot and leaves the curve as it is (Boehm 1980). */
void wv_bspline_insert_knot(wv_arena *arena, wv_bspline *spline, double u);

/* Back to Béziers, with a straight segment across each jump. `parameters` gets the spline's
 * parameter at every joint, first and last included. */
void wv_bspline_to_curve(wv_arena *arena, const wv_bspline *spline, wv_curve *out,
                         wv_double_list *parameters);
