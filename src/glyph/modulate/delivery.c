#include "glyph/modulate/delivery.h"

#include <assert.h>
#include <stdlib.h>

#define SAMPLES 32           /* in a period */
#define LEAST_SWING 0.4      /* in amplitudes, from a trough to a crest; less is no wave */
#define FARTHEST_TROUGH 0.65 /* in periods */
#define WIDEST_BREAK 0.2     /* of a period: a hair that parts a dash; a shorter part is a chip */
#define FULL_HEIGHT 0.9      /* of the amplitude */
#define FAINT_OPACITY 0.3F   /* of the icon's highest: a wave on a fainter fringe is not seen */

typedef struct gauge {
    wv_arena *arena;
    double amplitude, period;
    float least_opacity;
    bool has_ramps;         /* a sawtooth takes a whole period to rise */
    wv_double_list offsets; /* of one loop from where it was, outward, evenly spaced */
    wv_double_list heights, periods;
} gauge;

static float highest_opacity(const wv_curve_list *curves)
{
    float highest = 0.0F;
    for (int side = 0; side < 2 * curves->count; side++) {
        wv_side own = curves->items[side / 2].sides[side % 2];
        for (int i = 0; i < own.count; i++)
            highest = fmaxf(highest, own.stops[i].color[WV_ALPHA]);
    }
    return highest;
}

/* Appends the samples, `step` apart along the loop, that fall on one of its curves. */
static void sample_curve(gauge *g, const wv_loop *loop, const wv_stretch *stretch,
                         const wv_curve *curve, double step)
{
    const wv_double_list *arcs = &stretch->arcs;
    bool is_all_seen = true;
    for (int i = 0; i < curve->sides[WV_RIGHT].count; i++)
        is_all_seen =
            is_all_seen && curve->sides[WV_RIGHT].stops[i].color[WV_ALPHA] > g->least_opacity;
    double first = (g->offsets.count + 0.5) * step;
    wv_vec2 behind = wv_loop_point(loop, first - step), here = wv_loop_point(loop, first);
    for (int joint = 0; (g->offsets.count + 0.5) * step < arcs->items[arcs->count - 1];) {
        double arc = (g->offsets.count + 0.5) * step;
        while (arcs->items[joint + 1] <= arc)
            joint++;
        double position =
            wv_lerp_entry(arcs->items, stretch->positions.items, arcs->count, joint, arc);
        wv_vec2 ahead = wv_loop_point(loop, (g->offsets.count + 1.5) * step);
        double offset = wv_dot(wv_sub(wv_curve_at(curve, position), here),
                               wv_left_of(wv_unit(wv_sub(ahead, behind))));
        behind = here;
        here = ahead;
        bool is_seen = is_all_seen ||
                       wv_side_at(curve->sides[WV_RIGHT], position)[WV_ALPHA] >= g->least_opacity;
        WV_PUSH(g->arena, &g->offsets, is_seen ? offset : 0.0);
    }
}

static double offset_at(const gauge *g, int index)
{
    return g->offsets.items[wv_wrap(index, g->offsets.count)];
}

/* Where the samples pass halfway from a crest down to a trough, on either side of it. */
static double halfway(const gauge *g, int crest, int trough)
{
    double level = 0.5 * (offset_at(g, crest) + offset_at(g, trough));
    int step = trough > crest ? 1 : -1, i = crest;
    while (offset_at(g, i + step) > level)
        i += step;
    return i + step * (offset_at(g, i) - level) / (offset_at(g, i) - offset_at(g, i + step));
}

/* A trough further off is not this crest's: it may be the far side of a stroke. */
static int near_trough(const gauge *g, int crest, int trough, double step)
{
    int reach = (int)((g->has_ramps ? 2.0 : 1.0) * FARTHEST_TROUGH * g->period / step);
    return wv_clamp_int(trough, crest - reach, crest + reach);
}

/* A crest is half a period wide. A far wider one is plain outline between two troughs. */
static void add_crest(gauge *g, int before, int crest, int after, double step)
{
    before = near_trough(g, crest, before, step);
    after = near_trough(g, crest, after, step);
    if (offset_at(g, crest) - wv_max(offset_at(g, before), offset_at(g, after)) <
        0.5 * LEAST_SWING * g->amplitude)
        return;
    double period = 2.0 * step * (halfway(g, crest, after) - halfway(g, crest, before)),
           low = wv_min(offset_at(g, before), offset_at(g, after));
    WV_PUSH(g->arena, &g->heights, 0.5 * (offset_at(g, crest) - low));
    WV_PUSH(g->arena, &g->periods, period);
}

/* Once round the loop, from its deepest trough. */
static void find_crests(gauge *g, double step)
{
    int first = 0;
    for (int i = 1; i < g->offsets.count; i++)
        first = offset_at(g, i) < offset_at(g, first) ? i : first;
    double swing = LEAST_SWING * g->amplitude;
    int before = first, crest = first, after = first;
    for (int i = first + 1; i <= first + g->offsets.count; i++) {
        double own = offset_at(g, i);
        bool has_fallen = offset_at(g, crest) - offset_at(g, after) > swing &&
                          offset_at(g, crest) - offset_at(g, before) > swing;
        if (has_fallen && own - offset_at(g, after) > swing) {
            add_crest(g, before, crest, after, step);
            before = after;
            crest = after = i;
        } else if (own > offset_at(g, crest)) {
            crest = after = i;
        } else if (own < offset_at(g, after)) {
            after = i;
        }
    }
    if (!(offset_at(g, crest) - offset_at(g, after) <= swing) &&
        !(offset_at(g, crest) - offset_at(g, before) <= swing))
        add_crest(g, before, crest, after, step);
}

static double median(wv_double_list *values)
{
    if (values->count == 0)
        return 0.0;
    qsort(values->items, (size_t)values->count, sizeof(double), wv_compare_doubles);
    return values->items[values->count / 2];
}

void wv_measure_waves(wv_arena *arena, const wv_outline *outline, const wv_contour *contour,
                      double amplitude, double period, wv_delivery *out)
{
    wv_arena_mark mark = wv_arena_here(arena);
    gauge g = {arena, amplitude, period, FAINT_OPACITY * highest_opacity(&contour->curves),
               contour->trains.count > 0 && contour->trains.items[0].shape == WV_SHAPE_SAWTOOTH};
    for (int l = 0, c = 0; l < outline->loops.count; c += outline->loops.items[l++].curves.count) {
        const wv_loop *loop = &outline->loops.items[l];
        if (contour->waves[l].period == 0.0)
            continue;
        double step =
            loop->table.length / ceil(SAMPLES * loop->table.length / contour->waves[l].period);
        g.offsets.count = 0;
        for (int i = c; i < c + loop->curves.count; i++) {
            assert(contour->stretches.items[i].loop == l);
            sample_curve(&g, loop, &contour->stretches.items[i], &contour->curves.items[i], step);
        }
        find_crests(&g, step);
    }
    double waved = 0.0, whole = 0.0;
    for (int i = 0; i < g.heights.count; i++) {
        waved += g.periods.items[i];
        whole += g.heights.items[i] >= FULL_HEIGHT * amplitude ? g.periods.items[i] : 0.0;
    }
    out->waved_share = wv_min(1.0, waved / outline->length);
    out->wave_share = wv_min(1.0, whole / outline->length);
    out->waves = g.heights.count;
    out->amplitude = median(&g.heights);
    out->period = median(&g.periods);
    wv_arena_rewind(arena, mark);
}

/* Along the unwaved outline, since a wave moves a dash's end sideways. */
void wv_measure_dashes(wv_arena *arena, const wv_outline *outline, const wv_curve_list *dashed,
                       double period, wv_delivery *out)
{
    wv_double_list periods = {0};
    double total = 0.0;
    for (int first = 0, last = 0; first < dashed->count; first = ++last) {
        while (last + 1 < dashed->count &&
               wv_distance(wv_curve_end(&dashed->items[last]), dashed->items[last + 1].points[0]) <
                   WIDEST_BREAK * period)
            last++;
        double with_gap =
            2.0 *
            wv_distance(wv_nearest_to(&outline->field, dashed->items[first].points[0]).point,
                        wv_nearest_to(&outline->field, wv_curve_end(&dashed->items[last])).point);
        total += with_gap;
        if (with_gap > 2.0 * WIDEST_BREAK * period)
            WV_PUSH(arena, &periods, with_gap);
    }
    out->dashes = periods.count;
    out->color_period = median(&periods);
    out->dash_share = wv_min(1.0, total / outline->length);
}
