/* Presnov and Kolb: from Béziers in section 4.1 (Algorithm 1), Boehm's knot insertion in 4.2.1, and
 * back to Béziers in 4.3. Our splines are periodic, where theirs end in fourfold knots, and the way
 * back blends control points, where theirs uses a matrix. */
#include "core/curve/bspline.h"

#include <assert.h>
#include <string.h>

#define SMOOTH_ANGLE (3.5 * WV_DEGREE) /* the paper's alpha: a joint that turns less is smooth */
#define INTERVAL_RANGE 1e3 /* intervals multiply along a smooth stretch, and must stay usable */

double wv_bspline_greville(const wv_bspline *spline, int point)
{
    double first = wv_bspline_knot(spline, point + 1);
    double u = first + ((wv_bspline_knot(spline, point + 2) - first) +
                        (wv_bspline_knot(spline, point + 3) - first)) /
                           3.0;
    return wv_bspline_knot(spline, point) < u && u <= spline->period ? u : fmod(u, spline->period);
}

/* t[2] and t[3] are the ends of the span. */
static void knots_around(const wv_bspline *spline, int span, double t[6])
{
    assert(span >= 0 && span < spline->knots.count);
    for (int i = 0; i < 6; i++)
        t[i] = wv_bspline_knot(spline, span - 2 + i);
}

/* The recurrence of Cox and de Boor. */
wv_basis wv_bspline_basis(const wv_bspline *spline, int span, double u)
{
    double t[6];
    knots_around(spline, span, t);
    wv_basis basis = {.weights = {1.0}};
    for (int degree = 1; degree <= 3; degree++) {
        double carried = 0.0;
        for (int i = 0; i < degree; i++) {
            double start = t[3 + i - degree], end = t[3 + i];
            double share = basis.weights[i] / (end - start);
            basis.weights[i] = carried + (end - u) * share;
            carried = (u - start) * share;
        }
        basis.weights[degree] = carried;
    }
    for (int i = 0; i < 4; i++)
        basis.points[i] = wv_wrap(span - 3 + i, spline->points.count);
    return basis;
}

wv_vec2 wv_bspline_at(const wv_bspline *spline, double u)
{
    wv_basis basis = wv_bspline_basis(spline, wv_bspline_span(spline, u), u);
    return wv_basis_apply(&basis, spline->points.items);
}

static wv_vec2 blend(wv_vec2 a, wv_vec2 b, double start, double end, double at)
{
    return wv_lerp(a, b, (at - start) / (end - start));
}

void wv_bspline_bezier(const wv_bspline *spline, int span, wv_vec2 out[4])
{
    double t[6];
    wv_vec2 d[4];
    knots_around(spline, span, t);
    for (int i = 0; i < 4; i++)
        d[i] = spline->points.items[wv_wrap(span - 3 + i, spline->points.count)];
    out[1] = blend(d[1], d[2], t[1], t[4], t[2]);
    out[2] = blend(d[1], d[2], t[1], t[4], t[3]);
    out[0] = blend(blend(d[0], d[1], t[0], t[3], t[2]), out[1], t[1], t[3], t[2]);
    out[3] = blend(out[2], blend(d[2], d[3], t[2], t[5], t[3]), t[2], t[4], t[3]);
}

/* The ratio of intervals that makes the joint at `p` smooth, or 0 if it must stay a corner. */
static double smooth_ratio(const wv_vec2 *p, double tolerance)
{
    wv_vec2 arriving = wv_sub(p[0], p[-1]), leaving = wv_sub(p[1], p[0]);
    double before = wv_length(arriving), after = wv_length(leaving);
    if (before == 0.0 || after == 0.0 || fabs(wv_turn(arriving, leaving)) >= SMOOTH_ANGLE ||
        wv_distance(p[0], wv_lerp(p[-1], p[1], before / (before + after))) > tolerance)
        return 0.0;
    return after / before;
}

void wv_bspline_from_curve(wv_arena *arena, const wv_curve *curve, double tolerance,
                           wv_bspline *out)
{
    assert(curve->segments > 0);
    *out = (wv_bspline){0};
    double interval = 1.0;
    for (int segment = 0; segment < curve->segments; segment++) {
        const wv_vec2 *p = wv_curve_segment(curve, segment);
        /* The intervals need not come round to the first one, so the seam keeps a triple knot. */
        interval *= segment > 0 ? smooth_ratio(p, tolerance) : 0.0;
        bool smooth = interval > 1.0 / INTERVAL_RANGE && interval < INTERVAL_RANGE;
        if (!smooth)
            interval = 1.0;
        for (int i = smooth ? 1 : 0; i < 3; i++) {
            WV_PUSH(arena, &out->knots, out->period);
            if (segment + i > 0)
                WV_PUSH(arena, &out->points, p[i]);
        }
        out->period += interval;
    }
    WV_PUSH(arena, &out->points, curve->points[0]);
    if (out->knots.count <= 3)
        wv_bspline_insert_knot(arena, out, 0.5);
    assert(out->knots.count >= 4 && out->points.count == out->knots.count);
}

void wv_bspline_insert_knot(wv_arena *arena, wv_bspline *spline, double u)
{
    assert(spline->points.count == spline->knots.count);
    assert(u >= 0.0 && u <= spline->period);
    int span = wv_bspline_span(spline, u), count = spline->knots.count;
    WV_RESERVE_ONE(arena, &spline->knots);
    WV_RESERVE_ONE(arena, &spline->points);
    double *knots = spline->knots.items;
    wv_vec2 *points = spline->points.items, fresh[3];
    for (int i = 0; i < 3; i++) {
        int point = span - 2 + i;
        fresh[i] = blend(points[wv_wrap(point - 1, count)], points[wv_wrap(point, count)],
                         wv_bspline_knot(spline, point), wv_bspline_knot(spline, point + 3), u);
    }
    memmove(knots + span + 1, knots + span, sizeof *knots * (size_t)(count - span));
    memmove(points + span + 1, points + span, sizeof *points * (size_t)(count - span));
    knots[span + 1] = u;
    spline->knots.count = spline->points.count = count + 1;
    for (int i = 0; i < 3; i++)
        points[wv_wrap(span - 2 + i, count + 1)] = fresh[i];
}

void wv_bspline_to_curve(wv_arena *arena, const wv_bspline *spline, wv_curve *out,
                         wv_double_list *parameters)
{
    assert(spline->points.count == spline->knots.count);
    int joints = spline->knots.count + 1; /* at most, since a jump has empty spans */
    wv_vec2_list path = {WV_NEW(arena, wv_vec2, 3 * joints), 0, 3 * joints};
    *parameters = (wv_double_list){WV_NEW(arena, double, joints), 0, joints};
    WV_PUSH(arena, parameters, 0.0);
    for (int span = 0; span < spline->knots.count; span++) {
        if (wv_bspline_span_is_empty(spline, span))
            continue;
        wv_vec2 segment[4];
        double end = wv_bspline_knot(spline, span + 1);
        wv_bspline_bezier(spline, span, segment);
        wv_path_append(arena, &path, segment);
        WV_PUSH(arena, parameters, end);
        wv_vec2 beyond = spline->points.items[wv_wrap(span + 1, spline->points.count)];
        if (wv_bspline_knot(spline, span + 4) == end &&
            wv_distance(beyond, segment[3]) > WV_TINY * spline->period) {
            wv_path_line_to(arena, &path, beyond);
            WV_PUSH(arena, parameters, end);
        }
    }
    if (path.count > 0)
        path.items[path.count - 1] = path.items[0]; /* closed to the last bit */
    *out = wv_curve_of_path(path);
    assert(parameters->count == out->segments + 1);
}
