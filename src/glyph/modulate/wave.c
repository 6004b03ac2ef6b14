#include "glyph/modulate/wave.h"

#include "core/curve/displace.h"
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

typedef struct mover {
    const wv_loop *loop;
    int index;
    const wv_train_list *trains;
} mover;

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

static wv_vec2 offset_at(const mover *m, double arc, double within)
{
    double period = 0.0;
    wv_vec2 offset = wv_sway(m->trains, wv_loop_point(m->loop, arc), &period);
    for (const wv_train *train = m->trains->items; train != WV_END(*m->trains); train++) {
        if (train->run->loop != m->index || train->run->kind != WV_RUN_EDGE || train->periods == 0)
            continue;
        double along = wv_train_along(train, arc),
               height = wv_train_offset(train, along, along + (within - arc));
        if (height != 0.0)
            offset = wv_step(offset, wv_rib_at(&train->ribs, along).direction, height);
    }
    return offset;
}

/* Only beside a jump does it matter from which side a place is approached. */
static double side_of(const wv_wave *wave, double arc, double toward)
{
    return arc + copysign(wv_min(fabs(toward - arc), SIDE_STEP * wave->period), toward - arc);
}

/* One constraint at the start of each span, and one at its end before a jump. */
static int list_constraints(const wv_wave *wave, const mover *m, wv_constraint *constraints)
{
    const wv_bspline *base = &wave->base;
    int count = 0;
    for (int span = 0; span < base->knots.count; span++) {
        const double ends[2] = {base->knots.items[span], wv_bspline_knot(base, span + 1)};
        bool jumps = wv_bspline_knot(base, span + 4) == ends[1];
        for (int end = 0; ends[0] < ends[1] && end < (jumps ? 2 : 1); end++) {
            wv_basis basis = wv_bspline_basis(base, span, ends[end]);
            wv_vec2 offset = offset_at(m, ends[end], side_of(wave, ends[end], ends[!end]));
            constraints[count++] =
                (wv_constraint){basis, wv_add(wv_basis_apply(&basis, base->points.items), offset)};
        }
    }
    assert(count <= base->points.count);
    return count;
}

void wv_wave_draw(wv_arena *arena, const wv_outline *outline, const wv_wave *wave,
                  const wv_train_list *trains, wv_curve *out, wv_double_list *arcs)
{
    assert(wave->base.points.count == wave->base.knots.count);
    mover m = {&outline->loops.items[wave->loop], wave->loop, trains};
    wv_bspline waved = wave->base;
    int count = waved.points.count;
    waved.points.items = WV_COPY(arena, wv_vec2, waved.points.items, count);
    wv_constraint *constraints = WV_NEW(arena, wv_constraint, count);
    /* The least movement would leave the handles beside a corner behind, so every control point
     * first takes the offset of the place where it weighs most. */
    for (int j = 0; j < count; j++) {
        double within = 0.5 * (waved.knots.items[j] + wv_bspline_knot(&waved, j + 4));
        double arc = wv_bspline_greville(&waved, j);
        arc += waved.period * round((within - arc) / waved.period);
        waved.points.items[j] =
            wv_add(waved.points.items[j], offset_at(&m, arc, side_of(wave, arc, within)));
    }
    wv_bspline_displace(arena, &waved, constraints, list_constraints(wave, &m, constraints));
    wv_bspline_to_curve(arena, &waved, out, arcs);
}
