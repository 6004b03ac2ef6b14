#include "modulate/wave.h"

#include "curve/displace.h"
#include "curve/elspia.h"

/* Fractions of the frame. At 50 mm the base stays within 0.03 mm of the outline. */
#define LOOSEST_FIT 6e-4
#define TIGHTEST_FIT 2e-4
#define LONGEST_SPAN (1.0 / 60.0)

/* A loop starts away from any jump: at a sine's mid-line, or halfway along a tooth. */
static double phase_of_first_jump(wv_shape shape)
{
    return shape == WV_SHAPE_SQUARE ? 0.25 : 0.5;
}
static int jumps_in_period(wv_shape shape)
{
    return shape == WV_SHAPE_SQUARE ? 2 : shape == WV_SHAPE_SAWTOOTH;
}

/* From -1 to 1. At a jump, `within` tells which side is meant: it is in the same span. */
static double profile(const wv_wave *wave, double arc, double within)
{
    double phase = arc / wave->period, nearest_period = round(within / wave->period);
    if (wave->shape == WV_SHAPE_SAWTOOTH)
        return 2.0 * (phase - nearest_period);
    if (wave->shape == WV_SHAPE_SQUARE)
        return fabs(within / wave->period - nearest_period) < 0.25 ? 1.0 : -1.0;
    return sin(2.0 * WV_PI * phase);
}

static double nearest_jump(const wv_wave *wave, double arc)
{
    double spacing = wave->period / jumps_in_period(wave->shape),
           first = phase_of_first_jump(wave->shape) * wave->period;
    return first + spacing * round((arc - first) / spacing);
}

double wv_wave_avoid_jump(const wv_wave *wave, double arc)
{
    if (!jumps_in_period(wave->shape))
        return arc;
    double jump = nearest_jump(wave, arc), clearance = 0.06 * wave->period;
    return fabs(arc - jump) >= clearance ? arc : jump + (arc < jump ? -clearance : clearance);
}

static bool add_knots(wv_arena *arena, wv_bspline *spline, double arc, int multiplicity)
{
    wv_double_list *knots = &spline->knots;
    for (int i = 0; i < multiplicity; i++)
        if ((knots->count < 3 || knots->items[knots->count - 3] != arc) &&
            !WV_PUSH(arena, knots, arc))
            return false;
    return true;
}

static bool is_jump(const wv_wave *wave, int knot, int per_period)
{
    int jumps = jumps_in_period(wave->shape);
    return jumps &&
           knot % (per_period / jumps) == (int)(phase_of_first_jump(wave->shape) * per_period);
}

/* Even knots, with a triple one at each corner of the outline and at each jump of the wave. */
static bool place_knots(wv_arena *arena, const wv_loop *loop, double frame, wv_wave *wave)
{
    int per_period = 4 * (int)ceil(wave->period / (4.0 * LONGEST_SPAN * frame));
    int count = per_period * wave->periods, corner = 0;
    double spacing = wave->period / per_period;
    /* Between close jumps a tooth is nearly straight, and one segment holds it. */
    bool jumps_only = jumps_in_period(wave->shape) &&
                      wave->period / jumps_in_period(wave->shape) < 1.5 * LONGEST_SPAN * frame;
    for (int knot = 0; knot < count; knot++) {
        double arc = knot * spacing;
        bool fixed = knot == 0 || is_jump(wave, knot, per_period), crowded = false;
        for (; corner < loop->corners.count && loop->corners.items[corner] < arc + 0.02 * spacing;
             corner++) {
            double at = loop->corners.items[corner];
            if (!add_knots(arena, &wave->base, at > arc - 0.02 * spacing ? arc : at, 3))
                return false;
        }
        for (int near = wv_max_int(corner - 1, 0); near <= corner && near < loop->corners.count;
             near++)
            crowded = crowded || fabs(loop->corners.items[near] - arc) < 0.25 * spacing;
        if ((fixed || !(crowded || jumps_only)) &&
            !add_knots(arena, &wave->base, arc, knot > 0 && fixed ? 3 : 1))
            return false;
    }
    for (; corner < loop->corners.count &&
           loop->corners.items[corner] < wave->base.period - 0.02 * spacing;
         corner++)
        if (!add_knots(arena, &wave->base, loop->corners.items[corner], 3))
            return false;
    return true;
}

/* A fourth knot lets the spline part at each jump. Beside a triple knot Boehm's insertion only
 * doubles a control point, so all of them go in with one pass. */
static bool open_jumps(wv_arena *arena, wv_wave *wave)
{
    wv_bspline closed = wave->base, *open = &wave->base;
    *open = (wv_bspline){.period = closed.period};
    for (int i = 0; i < closed.knots.count; i++) {
        double next = wv_bspline_knot(&closed, i + 1);
        bool before_jump = wv_bspline_knot(&closed, i + 3) == next &&
                           fabs(next - nearest_jump(wave, next)) < 1e-6 * wave->period;
        for (int copy = 0; copy <= before_jump; copy++)
            if (!WV_PUSH(arena, &open->knots, copy ? next : closed.knots.items[i]) ||
                !WV_PUSH(arena, &open->points, closed.points.items[i]))
                return false;
    }
    return true;
}

bool wv_wave_prepare(wv_arena *arena, const wv_outline *outline, const wv_loop *loop,
                     wv_shape shape, int periods, double amplitude, wv_wave *out)
{
    *out = (wv_wave){shape, periods, loop->table.length / periods, {.period = loop->table.length}};
    double tolerance =
        wv_clamp(amplitude / 8.0, TIGHTEST_FIT * outline->frame, LOOSEST_FIT * outline->frame);
    return place_knots(arena, loop, outline->frame, out) &&
           wv_elspia_fit(arena, &loop->table, tolerance, 0.5 * tolerance, &out->base) &&
           (!jumps_in_period(shape) || open_jumps(arena, out));
}

static wv_vec2 offset_at(const wv_wave *wave, const wv_ribs *ribs, double arc, double within)
{
    wv_rib rib = wv_rib_at(ribs, arc);
    return wv_scale(rib.direction, rib.middle + rib.height * profile(wave, arc, within));
}

/* One constraint at the start of each span, and one at its end before a jump. */
static int list_constraints(const wv_wave *wave, const wv_ribs *ribs, wv_constraint *constraints)
{
    const wv_bspline *base = &wave->base;
    int count = 0;
    for (int span = 0; span < base->knots.count; span++) {
        const double ends[2] = {base->knots.items[span], wv_bspline_knot(base, span + 1)};
        bool jumps = wv_bspline_knot(base, span + 4) == ends[1];
        for (int end = 0; ends[0] < ends[1] && end < (jumps ? 2 : 1); end++) {
            wv_basis basis = wv_bspline_basis(base, span, ends[end]);
            wv_vec2 offset = offset_at(wave, ribs, ends[end], 0.5 * (ends[0] + ends[1]));
            constraints[count++] =
                (wv_constraint){basis, wv_add(wv_basis_apply(&basis, base->points.items), offset)};
        }
    }
    return count;
}

bool wv_wave_draw(wv_arena *arena, const wv_wave *wave, const wv_ribs *ribs, wv_curve *out,
                  wv_double_list *arcs)
{
    wv_bspline waved = wave->base;
    int count = waved.points.count;
    waved.points.items = WV_COPY(arena, wv_vec2, waved.points.items, count);
    wv_constraint *constraints = WV_NEW(arena, wv_constraint, count);
    if (!waved.points.items || !constraints)
        return false;
    /* The least movement would leave the handles beside a corner behind, so every control point
     * first takes the offset of the place where it weighs most. */
    for (int j = 0; j < count; j++) {
        double within = 0.5 * (waved.knots.items[j] + wv_bspline_knot(&waved, j + 4));
        double arc = wv_bspline_greville(&waved, j);
        arc += waved.period * round((within - arc) / waved.period);
        waved.points.items[j] = wv_add(waved.points.items[j], offset_at(wave, ribs, arc, within));
    }
    return wv_bspline_displace(arena, &waved, constraints,
                               list_constraints(wave, ribs, constraints)) &&
           wv_bspline_to_curve(arena, &waved, out, arcs);
}
