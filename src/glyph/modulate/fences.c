#include "glyph/modulate/fences.h"

#include "core/curve/marching.h"
#include "glyph/modulate/carry.h"

#include <assert.h>

#define COARSEST_CELL (1.0 / 128.0) /* of the frame */
#define CELLS_IN_A_PERIOD 8.0       /* at least, of the grid that the fences are traced on */
#define SLACK 0.03       /* of the extent: bumps and corners that a track has smoothed away */
#define WIDEST_REACH 0.5 /* of the frame: it bounds the grid */
#define BISECTIONS 6     /* of a cell's side, to find where a fence crosses it */
#define ROUGHNESS 2.0 /* in cells: how much further a node's site may be than the nearest point */

/* Every dash is half a period long. The gaps give this much to fill a track. */
#define TIGHTEST 0.88
#define LOOSEST 1.12
#define END_GAP 0.03  /* of a period, at least, at each end of an open track */
#define LONE_DASH 0.6 /* of a track that is too short for a whole dash, where all are */

typedef struct pattern {
    int count;
    double first, spacing; /* of the dashes' middles */
    double half_length;
    int first_site;
} pattern;

typedef struct layout {
    const wv_track_list *tracks;
    pattern *patterns;
    wv_int_list site_tracks;
    wv_double_list site_reaches; /* outward; no more than needed, to spare a part across a gap */
    wv_distance_field field;
    double depth;
    double farthest;          /* that any dash reaches from its track */
    const wv_outline *rimmed; /* NULL unless the rims of its holes are spared */
} layout;

static pattern fit_pattern(const wv_track *track, double period)
{
    if (track->is_closed) {
        int count = wv_periods_round(track->length, period, track->turns);
        double spacing = track->length / wv_max_int(count, 1);
        return (pattern){count > 1 ? count : 0, 0.5 * spacing, spacing, 0.25 * spacing};
    }
    double room = track->length - (0.5 + 2.0 * END_GAP) * period;
    int count =
        room < -2.0 * END_GAP * period ? 0 : 1 + (int)(wv_max(room, 0.0) / (TIGHTEST * period));
    double spacing =
        wv_clamp(track->length / wv_max_int(count, 1), TIGHTEST * period, LOOSEST * period);
    spacing = count > 1 ? wv_min(spacing, room / (count - 1)) : spacing;
    return (pattern){count, 0.5 * (track->length - (count - 1) * spacing), spacing, 0.25 * period};
}

static void fit_patterns(const layout *l, double period)
{
    int dashes = 0;
    double longest = 0.0;
    for (int t = 0; t < l->tracks->count; t++) {
        l->patterns[t] = fit_pattern(&l->tracks->items[t], period);
        dashes += l->patterns[t].count;
        longest = wv_max(longest, l->tracks->items[t].length);
    }
    for (int t = 0; dashes == 0 && t < l->tracks->count; t++) {
        double length = l->tracks->items[t].length;
        l->patterns[t] =
            (pattern){length > LONE_DASH * longest, 0.5 * length, length, 0.5 * LONE_DASH * length};
    }
}

static bool is_by_hole(const wv_outline *outline, wv_vec2 point)
{
    return !wv_site_loop(outline, wv_nearest_to(&outline->field, point).site)->is_outermost;
}

static bool is_in_dash(const layout *l, wv_vec2 point)
{
    wv_nearest nearest = wv_nearest_to(&l->field, point);
    int index = l->site_tracks.items[nearest.site];
    const wv_track *track = &l->tracks->items[index];
    const pattern *p = &l->patterns[index];
    int site = nearest.site - p->first_site;
    double arc = track->arcs.items[site] + wv_distance(track->points.items[site], nearest.point),
           dash = round((arc - p->first) / p->spacing);
    bool is_inward =
        wv_cross(wv_sub(track->points.items[wv_min_int(site + 1, track->points.count - 1)],
                        track->points.items[site]),
                 wv_sub(point, nearest.point)) > 0.0;
    return nearest.distance < l->site_reaches.items[nearest.site] +
                                  (is_inward && !track->is_stroke ? l->depth : 0.0) &&
           dash >= 0.0 && dash < p->count &&
           fabs(arc - p->first - dash * p->spacing) < p->half_length &&
           (!l->rimmed || track->is_stroke || !is_by_hole(l->rimmed, point));
}

/* Most nodes are plainly too far from every track. */
static bool is_node_in_dash(const layout *l, int node, wv_vec2 point)
{
    return wv_distance(point, l->field.sites.items[l->field.nearest[node]].point) <
               l->farthest + ROUGHNESS * l->field.cell &&
           is_in_dash(l, point);
}

static double find_border(const wv_grid_region *region, int inner, int outer)
{
    wv_vec2 from = wv_node_point(region, inner), to = wv_node_point(region, outer);
    double t = 0.5;
    for (int i = 0; i < BISECTIONS; i++)
        t += (is_in_dash(region->context, wv_lerp(from, to, t)) ? 0.25 : -0.25) / (1 << i);
    return t;
}

static void build_field(wv_arena *arena, layout *l, const wv_outline *outline,
                        const wv_train_list *trains, double cell)
{
    double slack = SLACK * outline->extent, widest = WIDEST_REACH * outline->frame;
    wv_site_list sites = {0};
    double farthest = 0.0;
    for (int t = 0; t < l->tracks->count; t++) {
        const wv_track *track = &l->tracks->items[t];
        l->patterns[t].first_site = sites.count;
        (track->is_closed ? wv_sites_add_loop : wv_sites_add_path)(
            arena, &sites, track->points.items, track->points.count - track->is_closed);
        for (int i = l->site_tracks.count; i < sites.count; i++) {
            double reach = track->reach + slack;
            reach += wv_swing_near(trains, sites.items[i].point, reach);
            farthest = wv_max(farthest, reach);
            WV_PUSH(arena, &l->site_tracks, t);
            WV_PUSH(arena, &l->site_reaches, reach);
        }
    }
    assert(l->site_tracks.count == sites.count);
    l->farthest = farthest + l->depth;
    wv_distance_field_build(arena, sites, cell, wv_min(l->farthest, widest), &l->field);
}

void wv_build_fences(wv_arena *arena, const wv_outline *outline, const wv_track_list *tracks,
                     const wv_train_list *trains, wv_dash_plan plan, wv_curve_list *out)
{
    assert(plan.period > 0.0);
    *out = (wv_curve_list){0};
    if (tracks->count == 0)
        return;
    layout l = {tracks, WV_NEW(arena, pattern, tracks->count), .depth = plan.depth,
                .rimmed = plan.spares_rims ? outline : NULL};
    fit_patterns(&l, plan.period);
    build_field(arena, &l, outline, trains,
                wv_min(COARSEST_CELL * outline->frame, plan.period / CELLS_IN_A_PERIOD));
    const wv_distance_field *field = &l.field;
    wv_grid_region region = {field->origin,
                             field->cell,
                             field->width,
                             field->height,
                             WV_NEW(arena, uint8_t, field->width * field->height),
                             find_border,
                             &l};
    for (int y = 1; y + 1 < region.height; y++)
        for (int x = 1, node = y * region.width + 1; x + 1 < region.width; x++, node++)
            region.holds[node] =
                is_node_in_dash(&l, node, wv_step(field->origin, (wv_vec2){x, y}, field->cell));
    wv_borders borders;
    wv_march(arena, &region, &borders);
    wv_fit_borders(arena, &borders, out);
}
