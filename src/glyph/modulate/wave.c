#include "glyph/modulate/wave.h"

#include "core/curve/elspia.h"
#include "glyph/modulate/carry.h"

#include <assert.h>

/* Fractions of the frame. At 50 mm the base stays within 0.03 mm of the outline. */
#define LOOSEST_FIT 6e-4
#define TIGHTEST_FIT 2e-4
#define JUMP_CLEARANCE 0.06 /* of a period, between a jump and the end of a curve */
#define FIT_PARTS 8.0       /* the amplitude over the tolerance, between those limits */
#define STRETCHING 0.5      /* of that tolerance: the weight of ELSPIA's energy */
#define SIDE_STEP 1e-3      /* of a period: enough to tell the two sides of a jump apart */
#define SAME_ARC 1e-14      /* of a loop: two arc lengths this near differ only by rounding */

static double nearest_jump(const wv_wave *wave, double arc)
{
    assert(wave->jumps.count > 0);
    const double *jumps = wave->jumps.items;
    int before = wv_find_interval(jumps, wave->jumps.count, arc),
        after = wv_min_int(before + 1, wave->jumps.count - 1);
    return arc - jumps[before] < jumps[after] - arc ? jumps[before] : jumps[after];
}

double wv_wave_avoid_jump(const wv_wave *wave, double arc)
{
    if (wave->jumps.count == 0)
        return arc;
    double jump = nearest_jump(wave, arc), clearance = JUMP_CLEARANCE * wave->period;
    double clear =
        fabs(arc - jump) >= clearance ? arc : jump + (arc < jump ? -clearance : clearance);
    return clear < wave->base.period ? clear : arc;
}

/* A fourth knot lets the spline part at each jump. Beside a triple knot Boehm's insertion only
 * doubles a control point, so all of them go in with one pass. */
static void open_jumps(wv_arena *arena, wv_wave *wave)
{
    wv_bspline closed = wave->base, *open = &wave->base;
    *open = (wv_bspline){.period = closed.period};
    for (int i = 0; i < closed.knots.count; i++) {
        double next = wv_bspline_knot(&closed, i + 1);
        bool before_jump =
            wv_bspline_knot(&closed, i + 3) == next && next == nearest_jump(wave, next);
        for (int copy = 0; copy <= before_jump; copy++) {
            WV_PUSH(arena, &open->knots, copy ? next : closed.knots.items[i]);
            WV_PUSH(arena, &open->points, closed.points.items[i]);
        }
    }
}

void wv_wave_prepare(wv_arena *arena, const wv_outline *outline, int loop,
                     const wv_train_list *trains, wv_wave *out)
{
    assert(loop >= 0 && loop < outline->loops.count);
    *out = (wv_wave){.loop = loop};
    if (trains->count == 0)
        return;
    double tolerance = wv_clamp(trains->items[0].ribs.amplitude / FIT_PARTS,
                                TIGHTEST_FIT * outline->frame, LOOSEST_FIT * outline->frame);
    wv_place_knots(arena, outline, trains, out);
    if (out->period != 0.0) {
        wv_elspia_fit(arena, &outline->loops.items[loop].table, tolerance, STRETCHING * tolerance,
                      &out->base);
        if (out->jumps.count > 0)
            open_jumps(arena, out);
    }
}

/* Only beside a jump does it matter from which side a place is approached. */
static int add_sample(wv_arena *arena, const wv_loop *loop, const wv_wave *wave, double arc,
                      double toward, wv_wave_samples *samples)
{
    double within =
        arc + copysign(wv_min(fabs(toward - arc), SIDE_STEP * wave->period), toward - arc);
    WV_PUSH(arena, &samples->all, (wv_wave_sample){arc, within, wv_loop_point(loop, arc)});
    return samples->all.count - 1;
}

/* One constraint at the start of each span, and one at its end before a jump. The least movement
 * would leave the handles beside a corner behind, so every control point first takes the offset of
 * the place where it weighs most. */
void wv_wave_sample_loop(wv_arena *arena, const wv_outline *outline, const wv_wave *wave,
                         wv_wave_samples *out)
{
    const wv_loop *loop = &outline->loops.items[wave->loop];
    const wv_bspline *base = &wave->base;
    int spans = base->knots.count, count = 0;
    assert(base->points.count == spans);
    *out = (wv_wave_samples){{WV_NEW(arena, wv_wave_sample, 2 * spans), 0, 2 * spans},
                             WV_NEW(arena, int, spans),
                             WV_NEW(arena, int, spans)};
    wv_basis *bases = WV_NEW(arena, wv_basis, spans);
    for (int span = 0; span < spans; span++) {
        int point = wv_wrap(span - 2, spans);
        double middle = 0.5 * (base->knots.items[point] + wv_bspline_knot(base, point + 4)),
               arc = wv_bspline_greville(base, point);
        arc += base->period * round((middle - arc) / base->period);
        out->of_points[point] = add_sample(arena, loop, wave, arc, middle, out);
        const double ends[2] = {base->knots.items[span], wv_bspline_knot(base, span + 1)};
        bool jumps = wv_bspline_knot(base, span + 4) == ends[1];
        for (int end = 0; ends[0] < ends[1] && end < (jumps ? 2 : 1); end++) {
            assert(count < spans);
            bases[count] = wv_bspline_basis(base, span, ends[end]);
            out->of_constraints[count++] =
                add_sample(arena, loop, wave, ends[end], ends[!end], out);
        }
    }
    wv_constraints_build(arena, bases, count, &out->constraints);
}

static wv_vec2 with_edge_waves(const wv_wave *wave, const wv_train_list *trains,
                               const wv_wave_sample *sample, wv_vec2 offset)
{
    for (const wv_train *train = trains->items; train != WV_END(*trains); train++) {
        if (train->run->loop != wave->loop || train->run->kind != WV_RUN_EDGE ||
            train->periods == 0)
            continue;
        double along = wv_train_along(train, sample->arc),
               height = wv_train_offset(train, along, along + (sample->within - sample->arc));
        if (height != 0.0)
            offset = wv_step(offset, wv_rib_at(&train->ribs, along).direction, height);
    }
    return offset;
}

bool wv_wave_update(const wv_wave *wave, const wv_train_list *trains, const wv_changes *changes,
                    wv_wave_samples *samples)
{
    bool is_new = changes->are_everywhere;
    double swayed_arc = INFINITY, period = 0.0;
    wv_vec2 sway = {0.0, 0.0};
    for (wv_wave_sample *s = samples->all.items; s != WV_END(samples->all); s++) {
        if (!wv_changes_meet(changes, (wv_box){s->point, s->point}))
            continue;
        /* Among even knots, a control point weighs most at one of them. */
        if (fabs(s->arc - swayed_arc) > SAME_ARC * wave->base.period) {
            sway = wv_sway(trains, s->point, &period);
            swayed_arc = s->arc;
        }
        wv_vec2 offset = with_edge_waves(wave, trains, s, sway);
        is_new = is_new || !wv_same_point(offset, s->offset);
        s->offset = offset;
    }
    return is_new;
}

void wv_wave_draw(wv_arena *arena, const wv_wave *wave, const wv_wave_samples *samples,
                  wv_curve *out, wv_double_list *arcs)
{
    const wv_constraints *constraints = &samples->constraints;
    const wv_vec2 *base = wave->base.points.items;
    wv_bspline waved = wave->base;
    waved.points.items = WV_NEW(arena, wv_vec2, waved.points.count);
    for (int j = 0; j < waved.points.count; j++)
        waved.points.items[j] = wv_add(base[j], samples->all.items[samples->of_points[j]].offset);
    wv_vec2 *targets = WV_NEW(arena, wv_vec2, constraints->count);
    for (int i = 0; i < constraints->count; i++)
        targets[i] = wv_add(wv_basis_apply(&constraints->bases[i], base),
                            samples->all.items[samples->of_constraints[i]].offset);
    wv_bspline_displace(&waved, constraints, targets);
    wv_bspline_to_curve(arena, &waved, out, arcs);
}
