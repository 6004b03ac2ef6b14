#include "modulate/contour.h"

#include "curve/crossings.h"
#include "modulate/inner_curves.h"

#define FEWEST_PERIODS 3

/* Where curves cross, the waves there first give up some room, then all of it; then the loop
 * stays as it was traced, and last of all every loop does. Traced curves do not cross. */
enum {
    FLATTENING_ROUND = 7,
    STILLING_ROUND = 11,
    LAST_ROUND = 15
};

typedef struct drawn_loop {
    wv_curve *curves;
    wv_stretch *stretches;
    bool stale;
} drawn_loop;

typedef struct builder {
    wv_arena *arena;
    const wv_outline *outline;
    wv_contour *contour;
    drawn_loop *loops;
} builder;

static double end_of(const wv_loop *loop, int curve)
{
    return curve + 1 < loop->curves.count ? loop->starts.items[curve + 1] : loop->table.length;
}

static bool keep_loop(const builder *b, int index)
{
    const wv_loop *loop = &b->outline->loops.items[index];
    const wv_arc_table *table = &loop->table;
    for (int c = 0, first = 0, entry = 0; c < loop->curves.count;
         first += loop->curves.items[c++].segments, entry--) {
        wv_stretch stretch = {.loop = index};
        for (; entry < table->arcs.count &&
               table->positions.items[entry] <= first + loop->curves.items[c].segments;
             entry++)
            if (!WV_PUSH(b->arena, &stretch.positions, table->positions.items[entry] - first) ||
                !WV_PUSH(b->arena, &stretch.arcs, table->arcs.items[entry]))
                return false;
        b->loops[index].curves[c] = loop->curves.items[c];
        b->loops[index].stretches[c] = stretch;
    }
    return true;
}

/* Gives a stretch of the wave the colours of the traced curve that it replaces. */
static bool carry_colors(wv_arena *arena, const wv_loop *loop, const wv_curve *traced,
                         int first_segment, const wv_stretch *stretch, wv_curve *out)
{
    wv_double_list sources = {0};
    for (int i = 0; traced->sides[WV_RIGHT].count > 1 && i < stretch->arcs.count; i++)
        if (!WV_PUSH(arena, &sources,
                     wv_arc_to_position(&loop->table, stretch->arcs.items[i]) - first_segment))
            return false;
    out->sides[WV_LEFT] = (wv_side){traced->sides[WV_LEFT].stops, 1};
    return wv_side_remap(arena, traced->sides[WV_RIGHT], &sources, &out->sides[WV_RIGHT]);
}

static bool draw_loop(const builder *b, int index)
{
    const wv_loop *loop = &b->outline->loops.items[index];
    const wv_wave *wave = &b->contour->waves[index];
    wv_curve whole;
    wv_double_list arcs;
    if (!wv_wave_draw(b->arena, wave, &b->contour->ribs[index], &whole, &arcs))
        return false;
    double from = 0.0, from_arc = 0.0;
    for (int c = 0, first = 0; c < loop->curves.count; first += loop->curves.items[c++].segments) {
        bool last = c + 1 == loop->curves.count;
        double to_arc = last ? loop->table.length
                             : wv_max(wv_wave_avoid_jump(wave, end_of(loop, c)),
                                      from_arc + 1e-4 * wave->period);
        double to = last ? whole.segments : wv_joint_position(&arcs, to_arc);
        if (fabs(to - round(to)) < 1e-6 && round(to) > from)
            to = round(to);
        wv_curve *curve = &b->loops[index].curves[c];
        wv_stretch stretch = {.loop = index};
        if (!wv_curve_part(b->arena, &whole, from, to, curve))
            return false;
        for (int joint = 0; joint <= curve->segments; joint++) {
            double arc = joint == 0                 ? from_arc
                         : joint == curve->segments ? to_arc
                                                    : arcs.items[(int)from + joint];
            if (!WV_PUSH(b->arena, &stretch.positions, joint) ||
                !WV_PUSH(b->arena, &stretch.arcs, arc))
                return false;
        }
        if (!carry_colors(b->arena, loop, &loop->curves.items[c], first, &stretch, curve))
            return false;
        b->loops[index].stretches[c] = stretch;
        from = to;
        from_arc = to_arc;
    }
    return true;
}

static bool add_inner_curves(const builder *b, bool any_wave)
{
    for (int i = 0; i < b->outline->inner.count; i++) {
        const wv_inner_curve *inner = &b->outline->inner.items[i];
        const wv_vec2 *ends[2];
        for (int end = 0; end < 2; end++)
            ends[end] = inner->ends[end].loop < 0
                            ? NULL
                            : b->loops[inner->ends[end].loop].curves[inner->ends[end].curve].points;
        wv_curve curve = inner->curve;
        if ((any_wave && !wv_inner_curve_follow(b->arena, b->outline, b->contour->ribs,
                                                &inner->curve, ends, &curve)) ||
            !WV_PUSH(b->arena, &b->contour->curves, curve))
            return false;
    }
    return true;
}

static bool draw_all(const builder *b, bool *any_wave)
{
    wv_contour *contour = b->contour;
    contour->curves.count = contour->stretches.count = 0;
    *any_wave = false;
    for (int l = 0; l < b->outline->loops.count; l++) {
        drawn_loop *drawn = &b->loops[l];
        bool waved = contour->ribs[l].count > 0;
        *any_wave = *any_wave || waved;
        if (drawn->stale && waved)
            wv_ribs_fit_wave(&contour->ribs[l]);
        if (drawn->stale && !(waved ? draw_loop(b, l) : keep_loop(b, l)))
            return false;
        drawn->stale = false;
        for (int c = 0; c < b->outline->loops.items[l].curves.count; c++)
            if (!WV_PUSH(b->arena, &contour->curves, drawn->curves[c]) ||
                !WV_PUSH(b->arena, &contour->stretches, drawn->stretches[c]))
                return false;
    }
    return add_inner_curves(b, *any_wave);
}

static void make_room(const builder *b, const wv_crossing *crossing, int which, int round)
{
    wv_contour *contour = b->contour;
    wv_place place;
    if (crossing->curves[which] < contour->stretches.count) {
        const wv_stretch *stretch = &contour->stretches.items[crossing->curves[which]];
        place = (wv_place){stretch->loop,
                           wv_table_lookup(stretch->positions.items, stretch->arcs.items,
                                           stretch->arcs.count, crossing->positions[which])};
    } else {
        place = wv_outline_place(b->outline, wv_nearest_to(&b->outline->field, crossing->point));
    }
    wv_ribs *ribs = &contour->ribs[place.loop];
    double radius = (0.5 + 0.5 * round) *
                    wv_max(ribs->spacing,
                           0.25 * wv_min(contour->waves[place.loop].period, 4.0 * ribs->amplitude));
    double share = round < FLATTENING_ROUND ? 0.65 : 0.0;
    /* An inner curve only needs the troughs to keep away, which costs the wave no height. */
    bool inner = wv_max_int(crossing->curves[0], crossing->curves[1]) >= contour->stretches.count;
    wv_ribs_restrict(ribs, WV_INWARD, place.arc, radius, share);
    if (!inner || round >= 2)
        wv_ribs_restrict(ribs, WV_OUTWARD, place.arc, radius, share);
    if (round >= STILLING_ROUND)
        ribs->count = 0;
    b->loops[place.loop].stale = true;
}

static bool prepare_loop(const builder *b, int index, wv_shape shape, double amplitude,
                         double period)
{
    const wv_loop *loop = &b->outline->loops.items[index];
    drawn_loop *drawn = &b->loops[index];
    *drawn = (drawn_loop){WV_NEW(b->arena, wv_curve, loop->curves.count),
                          WV_NEW(b->arena, wv_stretch, loop->curves.count), true};
    int periods = amplitude > 0.0 ? wv_loop_periods(b->outline, loop, period, FEWEST_PERIODS) : 0;
    return drawn->curves && drawn->stretches &&
           (periods == 0 ||
            (wv_ribs_measure(b->arena, b->outline, loop, amplitude, &b->contour->ribs[index]) &&
             wv_wave_prepare(b->arena, b->outline, loop, shape, periods, amplitude,
                             &b->contour->waves[index])));
}

bool wv_contour_build(wv_arena *arena, const wv_outline *outline, wv_shape shape, double amplitude,
                      double period, wv_contour *out)
{
    int count = outline->loops.count;
    *out =
        (wv_contour){.ribs = WV_NEW(arena, wv_ribs, count), .waves = WV_NEW(arena, wv_wave, count)};
    builder b = {arena, outline, out, WV_NEW(arena, drawn_loop, count)};
    if (!out->ribs || !out->waves || !b.loops)
        return false;
    for (int l = 0; l < count; l++)
        if (!prepare_loop(&b, l, shape, amplitude, period))
            return false;
    for (int round = 0;; round++) {
        bool any_wave = false;
        wv_crossing_list crossings = {0};
        out->rounds++;
        if (!draw_all(&b, &any_wave) ||
            (any_wave &&
             !wv_find_crossings(arena, out->curves.items, out->curves.count, 0, &crossings)))
            return false;
        if (crossings.count == 0)
            return true;
        for (int i = 0; i < 2 * crossings.count; i++)
            make_room(&b, &crossings.items[i / 2], i % 2, round);
        for (int l = 0; round == LAST_ROUND && l < count; l++) {
            out->ribs[l].count = 0;
            b.loops[l].stale = true;
        }
    }
}
