#include "glyph/modulate/tracks.h"

#include "core/curve/isolines.h"

#include <assert.h>

/* Lengths are shares of the icon's extent. */
#define CORE_DEPTH (0.5 * WV_WIDEST_STROKE) /* so what has no core is a stroke */
#define CORE_CELL (1.0 / 128.0)             /* of the distance field that the core is traced on */
#define STEP (1.0 / 200.0)                  /* between a track's points */
#define STEPS_BEYOND 4    /* a count: how far a track goes on, or holds back, at a corner */
#define NORMAL_REACH 0.02 /* to either side, of the chord that gives a normal */
#define SHORTEST 0.13     /* one dash of middle length */
#define USEFUL 0.3        /* two of them */
#define ENOUGH 1.5        /* of useful tracks */
#define ENOUGH_SHARE 0.4  /* of a short outline */
#define SAME_LINE 0.7     /* of half a stroke's width, between two tracks along it */
#define SHORTEST_RUN (0.5 * SHORTEST) /* of those that tracks are made from */

/* The sharpest bend that a track follows: first none that would show in a dash, at last any. */
static const double radii[] = {0.075, 0.04, 0.0};

/* What is left when CORE_DEPTH is taken off all round, with the holes filled. */
static void build_core(wv_arena *arena, const wv_outline *outline, wv_outline *out)
{
    wv_site_list sites;
    wv_distance_field field;
    wv_borders borders;
    wv_curve_set core = {outline->width, outline->height};
    wv_outermost_sites(arena, outline, outline->field.sites.items, &sites);
    wv_distance_field_build(arena, sites, CORE_CELL * outline->extent, 0.0, &field);
    wv_find_isolines(arena, &field, CORE_DEPTH * outline->extent, 0.0, &borders);
    wv_fit_borders(arena, &borders, &core.curves);
    for (wv_curve *curve = core.curves.items; curve != WV_END(core.curves); curve++) {
        wv_side_of_color(arena, (wv_color){0}, &curve->sides[WV_LEFT]);
        wv_side_of_color(arena, (wv_color){0, 0, 0, 1}, &curve->sides[WV_RIGHT]);
    }
    wv_outline_build(arena, &core, out);
    out->extent = outline->extent;
}

/* A run stops short of a convex corner of the core, and the track goes straight on. At a concave
 * one it holds back, or its last dash would join the next track's first. */
static int steps_beyond(const wv_run *run, double end, double onward, double extent)
{
    double reach = NORMAL_REACH * extent;
    bool is_convex = onward * wv_turn(wv_run_normal(run, end, reach),
                                      wv_run_normal(run, end + onward * 2.0 * reach, reach)) >
                     0.0;
    return is_convex ? STEPS_BEYOND : -STEPS_BEYOND;
}

/* `depth` is how far inside the silhouette the run lies. */
static void add_track(wv_arena *arena, const wv_run *run, double extent, double depth,
                      wv_track_list *out)
{
    double outward = run->is_limb ? -0.5 * run->width : depth;
    wv_track track = {.is_closed = run->is_closed,
                      .turns = run->turns,
                      .is_stroke = run->is_limb && depth == 0.0,
                      .reach = depth - outward};
    int steps = (int)ceil(run->length / (STEP * extent)), first = 0, last = steps;
    if (!run->is_closed && depth > 0.0 && steps > 2 * STEPS_BEYOND) {
        first -= steps_beyond(run, run->from, -1.0, extent);
        last += steps_beyond(run, run->from + run->length, 1.0, extent);
    }
    for (int i = first; i <= last; i++) {
        int within = wv_clamp_int(i, 0, steps);
        double arc = run->from + run->length * within / steps;
        wv_vec2 normal = wv_run_normal(run, arc, NORMAL_REACH * extent),
                point = wv_step(wv_step(wv_run_point(run, arc), normal, outward),
                                wv_left_of(normal), (within - i) * STEP * extent);
        track.length +=
            i > first ? wv_distance(point, track.points.items[track.points.count - 1]) : 0.0;
        WV_PUSH(arena, &track.points, point);
        WV_PUSH(arena, &track.arcs, track.length);
    }
    WV_PUSH(arena, out, track);
}

static bool are_enough(const wv_track_list *tracks, const wv_outline *outline)
{
    double length = 0.0;
    for (const wv_track *track = tracks->items; track != WV_END(*tracks); track++)
        length += track->length > USEFUL * outline->extent ? track->length : 0.0;
    return length >= wv_min(ENOUGH * outline->extent, ENOUGH_SHARE * outline->longest_loop);
}

/* A core's runs all count. Of the silhouette's, only the strokes do, unless there is no core. */
static void add_tracks(wv_arena *arena, wv_run_search search, double radius, double depth,
                       bool only_limbs, wv_track_list *out)
{
    wv_demands demands = {.radius = radius,
                          .length = radius > 0.0 ? SHORTEST_RUN : 0.0,
                          .takes_limbs = true,
                          .takes_features = radius == 0.0,
                          .takes_any = true};
    wv_run_list runs = {0};
    wv_find_runs(arena, search, demands, &runs);
    for (const wv_run *run = runs.items; run != WV_END(runs); run++) {
        const wv_loop *loop = &search.outline->loops.items[run->loop];
        if ((run->is_limb || !only_limbs) && loop->is_outermost && !loop->is_detail)
            add_track(arena, run, search.outline->extent, depth, out);
    }
}

static void choose_tracks(wv_arena *arena, wv_run_search search, wv_track_list *out)
{
    const wv_outline *outline = search.outline;
    *out = (wv_track_list){0};
    if (search.relief->is_line_art)
        add_tracks(arena, search, radii[0], 0.0, false, out);
    if (are_enough(out, outline))
        return;
    wv_outline core;
    wv_relief relief;
    build_core(arena, outline, &core);
    if (core.loops.count > 0)
        wv_relief_measure(arena, &core, &relief);
    wv_run_search of_core = {&core, &relief, search.symmetry};
    bool has_core = core.loops.count > 0;
    for (int i = 0; i < WV_COUNT_OF(radii) && !are_enough(out, outline); i++) {
        out->count = 0;
        if (has_core)
            add_tracks(arena, of_core, radii[i], CORE_DEPTH * outline->extent, false, out);
        if (!are_enough(out, outline))
            add_tracks(arena, search, radii[i], 0.0, has_core, out);
    }
}

static bool passes_near(const wv_vec2 *points, int count, wv_vec2 point, double near)
{
    for (int i = 0; i < count; i++)
        if (wv_distance(points[i], point) < near)
            return true;
    return false;
}

/* Marks the points where a stroke's track retraces itself or an earlier one. */
static void mark_retraced(const wv_track_list *earlier, const wv_track *track, bool *is_old)
{
    assert(track->arcs.count == track->points.count);
    const wv_vec2 *points = track->points.items;
    const double *arcs = track->arcs.items, near = SAME_LINE * track->reach,
                 width = 2.0 * track->reach;
    for (int i = 0, first = 0, behind = 0; i < track->points.count; i++) {
        while (arcs[i] - arcs[behind] > width)
            behind++;
        while (track->is_closed && first < behind && track->length - arcs[i] + arcs[first] < width)
            first++;
        is_old[i] = passes_near(points + first, behind - first, points[i], near);
    }
    for (const wv_track *other = earlier->items; other != WV_END(*earlier); other++) {
        wv_box box = wv_box_grown(wv_box_of(other->points.items, other->points.count), near);
        for (int i = 0; other->is_stroke && i < track->points.count; i++)
            is_old[i] = is_old[i] ||
                        (wv_boxes_meet(box, (wv_box){points[i], points[i]}) &&
                         passes_near(other->points.items, other->points.count, points[i], near));
    }
}

static void add_part(wv_arena *arena, const wv_track *whole, int first, int end, wv_track_list *out)
{
    assert(first >= 0 && first < end && end <= whole->points.count);
    if (end - first == whole->points.count) {
        WV_PUSH(arena, out, *whole);
        return;
    }
    wv_track part = {.is_stroke = true, .turns = 1, .reach = whole->reach};
    for (int i = first; i < end; i++) {
        part.length = whole->arcs.items[i] - whole->arcs.items[first];
        WV_PUSH(arena, &part.points, whole->points.items[i]);
        WV_PUSH(arena, &part.arcs, part.length);
    }
    if (part.length > 2.0 * whole->reach)
        WV_PUSH(arena, out, part);
}

/* A run that goes round a limb's tip follows its centre line twice, and so do the runs of its two
 * sides. Their dashes would fight, so each track keeps only what is new. */
void wv_find_tracks(wv_arena *arena, wv_run_search search, wv_track_list *out)
{
    wv_track_list all;
    choose_tracks(arena, search, &all);
    *out = (wv_track_list){0};
    for (const wv_track *track = all.items; track != WV_END(all); track++) {
        bool *is_old = WV_NEW(arena, bool, track->points.count + 1);
        if (track->is_stroke)
            mark_retraced(out, track, is_old);
        is_old[track->points.count] = true;
        for (int i = 0, first = 0; i <= track->points.count; i++) {
            if (is_old[i] && i > first)
                add_part(arena, track, first, i, out);
            first = is_old[i] ? i + 1 : first;
        }
    }
}
