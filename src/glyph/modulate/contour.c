#include "glyph/modulate/contour.h"

#include "core/curve/crossings.h"
#include "glyph/modulate/inner_curves.h"

#include <assert.h>

#define KEPT_ROOM 0.65     /* of what a wave took where curves crossed */
#define CROSSING_REACH 2.2 /* in amplitudes: a crossing further from a run is not its doing */
#define REACH_GROWTH 0.25  /* in amplitudes, for each round */

/* The stretch that gives way lies round a crossing, and widens with each round. */
#define RADIUS_UNIT 0.25   /* of a period */
#define LONGEST_PERIOD 4.0 /* in amplitudes: a longer one counts as this */
#define FIRST_RADIUS 0.5   /* in those units */
#define RADIUS_GROWTH 0.5  /* likewise, for each round */

#define SHORTEST_STRETCH 1e-4 /* of a period: every traced curve keeps some length */
#define JOINT_SNAP 1e-6       /* of a segment: a cut this near to a joint would leave a sliver */

/* Where curves cross, the waves there first give up some room, then all of it; then the run
 * stays as it was traced, and last of all every run does. Traced curves do not cross. */
enum {
    BOTH_SIDES_ROUND = 2,
    FLATTENING_ROUND = 7,
    STILLING_ROUND = 11,
    LAST_ROUND = 15
};

typedef struct drawn_loop {
    wv_curve *curves;
    wv_stretch *stretches;
    wv_wave_samples samples;
} drawn_loop;

typedef struct builder {
    wv_arena *arena;
    const wv_outline *outline;
    wv_contour *contour;
    drawn_loop *loops;
    wv_curve *inner;
} builder;

static void keep_loop(const builder *b, int index)
{
    const wv_loop *loop = &b->outline->loops.items[index];
    const wv_arc_table *table = &loop->table;
    for (int c = 0, first = 0, entry = 0; c < loop->curves.count;
         first += loop->curves.items[c++].segments, entry--) {
        wv_stretch stretch = {.loop = index};
        for (; entry < table->arcs.count &&
               table->positions.items[entry] <= first + loop->curves.items[c].segments;
             entry++) {
            WV_PUSH(b->arena, &stretch.positions, table->positions.items[entry] - first);
            WV_PUSH(b->arena, &stretch.arcs, table->arcs.items[entry]);
        }
        b->loops[index].curves[c] = loop->curves.items[c];
        b->loops[index].stretches[c] = stretch;
    }
}

/* Gives a stretch of the wave the colours of the traced curve that it replaces. */
static void carry_colors(wv_arena *arena, const wv_loop *loop, const wv_curve *traced,
                         int first_segment, const wv_stretch *stretch, wv_curve *out)
{
    wv_double_list sources = {0};
    for (int i = 0; traced->sides[WV_RIGHT].count > 1 && i < stretch->arcs.count; i++)
        WV_PUSH(arena, &sources,
                wv_arc_to_position(&loop->table, stretch->arcs.items[i]) - first_segment);
    out->sides[WV_LEFT] = (wv_side){traced->sides[WV_LEFT].stops, 1};
    wv_side_remap(arena, traced->sides[WV_RIGHT], &sources, &out->sides[WV_RIGHT]);
}

static void draw_loop(const builder *b, int index)
{
    const wv_loop *loop = &b->outline->loops.items[index];
    const wv_wave *wave = &b->contour->waves[index];
    wv_curve whole;
    wv_double_list arcs;
    wv_wave_draw(b->arena, wave, &b->loops[index].samples, &whole, &arcs);
    assert(arcs.count == whole.segments + 1);
    double from = 0.0, from_arc = 0.0;
    for (int c = 0, first = 0; c < loop->curves.count; first += loop->curves.items[c++].segments) {
        bool last = c + 1 == loop->curves.count;
        double to_arc = last ? loop->table.length
                             : wv_max(wv_wave_avoid_jump(wave, wv_loop_curve_end(loop, c)),
                                      from_arc + SHORTEST_STRETCH * wave->period);
        double to = last ? whole.segments : wv_joint_position(&arcs, to_arc);
        if (fabs(to - round(to)) < JOINT_SNAP && round(to) > from)
            to = round(to);
        wv_curve *curve = &b->loops[index].curves[c];
        wv_curve_part(b->arena, &whole, from, to, curve);
        int joints = curve->segments + 1;
        wv_stretch stretch = {index,
                              {WV_NEW(b->arena, double, joints), 0, joints},
                              {WV_NEW(b->arena, double, joints), 0, joints}};
        for (int joint = 0; joint <= curve->segments; joint++) {
            double arc = joint == 0                 ? from_arc
                         : joint == curve->segments ? to_arc
                                                    : arcs.items[(int)from + joint];
            WV_PUSH(b->arena, &stretch.positions, joint);
            WV_PUSH(b->arena, &stretch.arcs, arc);
        }
        carry_colors(b->arena, loop, &loop->curves.items[c], first, &stretch, curve);
        b->loops[index].stretches[c] = stretch;
        from = to;
        from_arc = to_arc;
    }
}

static bool must_follow(const wv_changes *changes, const wv_curve *traced, const wv_curve *drawn,
                        const wv_vec2 *const ends[2])
{
    return wv_changes_meet(changes, wv_box_of(traced->points, 3 * traced->segments + 1)) ||
           (ends[0] && !wv_same_point(*ends[0], drawn->points[0])) ||
           (ends[1] && !wv_same_point(*ends[1], wv_curve_end(drawn)));
}

static void add_inner_curves(const builder *b, const wv_changes *changes)
{
    for (int i = 0; i < b->outline->inner.count; i++) {
        const wv_inner_curve *inner = &b->outline->inner.items[i];
        const wv_vec2 *ends[2];
        for (int end = 0; end < 2; end++)
            ends[end] = inner->ends[end].loop < 0
                            ? NULL
                            : b->loops[inner->ends[end].loop].curves[inner->ends[end].curve].points;
        if (b->contour->trains.count == 0)
            b->inner[i] = inner->curve;
        else if (must_follow(changes, &inner->curve, &b->inner[i], ends))
            wv_inner_curve_follow(b->arena, b->outline, &b->contour->trains, &inner->curve, ends,
                                  &b->inner[i]);
        WV_PUSH(b->arena, &b->contour->curves, b->inner[i]);
    }
}

/* What the changes do not reach stays from the round before. */
static void draw_all(const builder *b, const wv_changes *changes)
{
    wv_contour *contour = b->contour;
    contour->curves.count = contour->stretches.count = 0;
    for (int l = 0; l < b->outline->loops.count; l++) {
        drawn_loop *drawn = &b->loops[l];
        const wv_wave *wave = &contour->waves[l];
        if (wave->period > 0.0 && wv_wave_update(wave, &contour->trains, changes, &drawn->samples))
            draw_loop(b, l);
        else if (wave->period == 0.0 && changes->are_everywhere)
            keep_loop(b, l);
        for (int c = 0; c < b->outline->loops.items[l].curves.count; c++) {
            WV_PUSH(b->arena, &contour->curves, drawn->curves[c]);
            WV_PUSH(b->arena, &contour->stretches, drawn->stretches[c]);
        }
    }
    assert(contour->curves.count == contour->stretches.count);
    add_inner_curves(b, changes);
}

/* The wave gives way on the side where the crossing is. */
static void make_room_at(wv_train *train, wv_vec2 point, int round)
{
    wv_ribs *ribs = &train->ribs;
    double along = wv_ribs_nearest(ribs, point),
           radius = (FIRST_RADIUS + RADIUS_GROWTH * round) *
                    wv_max(ribs->spacing,
                           RADIUS_UNIT * wv_min(train->period, LONGEST_PERIOD * ribs->amplitude)),
           share = round < FLATTENING_ROUND ? KEPT_ROOM : 0.0;
    wv_rib rib = wv_rib_at(ribs, along);
    wv_vec2 offset = wv_sub(point, rib.foot);
    double out = wv_dot(offset, rib.direction),
           reach = ribs->amplitude * (CROSSING_REACH + REACH_GROWTH * round) + ribs->spacing;
    if (fabs(wv_cross(offset, rib.direction)) > radius + ribs->spacing || out > reach ||
        out < -ribs->width - reach)
        return;
    int side = out > rib.middle - 0.5 * ribs->width ? WV_OUTWARD : WV_INWARD;
    wv_ribs_restrict(ribs, side, along, radius, share);
    if (round >= BOTH_SIDES_ROUND)
        wv_ribs_restrict(ribs, !side, along, radius, share);
    if (round >= STILLING_ROUND)
        train->periods = 0;
}

/* At every image of the crossing too, which may just have missed crossing. */
static void make_room(const builder *b, const wv_symmetry *symmetry, wv_vec2 point, int round)
{
    wv_train_list *trains = &b->contour->trains;
    for (int motion = 0; motion < wv_motion_count(symmetry); motion++)
        for (wv_train *train = trains->items; train != WV_END(*trains); train++)
            make_room_at(train, wv_motion_apply(symmetry, motion, point), round);
}

/* Drops the stilled trains. A loop that no other moves is then kept as it was traced. */
static void prepare_waves(const builder *b)
{
    wv_train_list *trains = &b->contour->trains;
    int kept = 0;
    for (int t = 0; t < trains->count; t++)
        if (trains->items[t].periods > 0)
            trains->items[kept++] = trains->items[t];
    trains->count = kept;
    for (int l = 0; l < b->outline->loops.count; l++) {
        wv_wave *wave = &b->contour->waves[l];
        wv_wave_prepare(b->arena, b->outline, l, trains, wave);
        if (wave->period > 0.0)
            wv_wave_sample_loop(b->arena, b->outline, wave, &b->loops[l].samples);
    }
    for (wv_train *train = trains->items; train != WV_END(*trains); train++)
        wv_ribs_fit_wave(&train->ribs);
}

void wv_contour_build(wv_arena *arena, const wv_outline *outline, const wv_symmetry *symmetry,
                      wv_train_list trains, wv_contour *out)
{
    int count = outline->loops.count;
    *out = (wv_contour){.trains = trains, .waves = WV_NEW(arena, wv_wave, count)};
    builder b = {arena, outline, out, WV_NEW(arena, drawn_loop, count),
                 WV_NEW(arena, wv_curve, outline->inner.count)};
    for (int l = 0; l < count; l++) {
        int curves = outline->loops.items[l].curves.count;
        b.loops[l] =
            (drawn_loop){WV_NEW(arena, wv_curve, curves), WV_NEW(arena, wv_stretch, curves)};
    }
    for (int round = 0;; round++) {
        assert(round <= LAST_ROUND || out->trains.count == 0);
        wv_crossing_list crossings = {0};
        wv_changes changes = {.are_everywhere = round == 0 || round > STILLING_ROUND};
        if (changes.are_everywhere)
            prepare_waves(&b);
        for (int t = 0; !changes.are_everywhere && t < out->trains.count; t++)
            wv_ribs_refit_wave(arena, &out->trains.items[t].ribs, &changes);
        draw_all(&b, &changes);
        if (out->trains.count > 0)
            wv_find_crossings(arena, out->curves.items, out->curves.count, 0, &crossings);
        if (crossings.count == 0)
            return;
        for (int i = 0; i < crossings.count; i++)
            make_room(&b, symmetry, crossings.items[i].point, round);
        out->trains.count = round < LAST_ROUND ? out->trains.count : 0;
    }
}
