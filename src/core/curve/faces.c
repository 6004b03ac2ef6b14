/* Each side of a curve is a half-edge, directed so that its face is on its right. Half-edge
 * 2 * curve + WV_RIGHT runs with the curve, and its twin against it. */
#include "core/curve/faces.h"

#include <stdlib.h>

#define SAME_COLOR (0.75F / 255.0F) /* in any channel: less than a step of eight bits */
#define FIRST_HALVINGS 12 /* of a segment: the nearest place at which its angle is tried */
#define AREA_SLACK 1e-6   /* of a hole's area, so that its own twin does not enclose it */

/* Of the frame. */
#define DEPARTURE_REACH 1e-4 /* from a curve's end to where its angle is taken */
#define FLATNESS 5e-5        /* from a cycle to the polygon that measures it */

typedef struct departure {
    wv_vec2 point;
    double angle;
    int edge;
} departure;

typedef struct cycle {
    wv_subpath path;
    wv_vec2_list polygon;
    wv_box box;
    double area;
    wv_int_list edges;
} cycle;

typedef WV_LIST(cycle) cycle_list;

static int compare_departures(const void *a, const void *b)
{
    const departure *first = a, *second = b;
    int order = wv_compare_doubles(&first->point.y, &second->point.y);
    order = order ? order : wv_compare_doubles(&first->point.x, &second->point.x);
    return order ? order : wv_compare_doubles(&first->angle, &second->angle);
}

static wv_vec2 edge_point(const wv_curve *curves, int edge, int index)
{
    const wv_curve *curve = &curves[edge / 2];
    return curve->points[edge % 2 == WV_RIGHT ? index : 3 * curve->segments - index];
}

/* Curves may leave a point in one direction, so the angle is taken a little way along. */
static departure depart(const wv_curve *curves, int edge, double reach)
{
    const wv_curve *curve = &curves[edge / 2];
    wv_vec2 start = edge_point(curves, edge, 0), away = {0, 0};
    for (int halvings = FIRST_HALVINGS; halvings > 0 && wv_length(away) < reach; halvings--) {
        double along = ldexp(1.0, -halvings);
        away = wv_sub(wv_curve_at(curve, edge % 2 == WV_RIGHT ? along : curve->segments - along),
                      start);
    }
    return (departure){start, atan2(away.y, away.x), edge};
}

/* For each half-edge the next round its face: the sharpest turn to the right. */
static int *link_edges(wv_arena *arena, const wv_curve *curves, int count, double frame)
{
    departure *all = WV_NEW(arena, departure, 2 * count + 1);
    int *next = WV_NEW(arena, int, 2 * count + 1);
    for (int edge = 0; edge < 2 * count; edge++)
        all[edge] = depart(curves, edge, DEPARTURE_REACH * frame);
    qsort(all, 2 * (size_t)count, sizeof *all, compare_departures);
    for (int first = 0, end = 0; first < 2 * count; first = end) {
        while (end < 2 * count && wv_same_point(all[end].point, all[first].point))
            end++;
        for (int i = first; i < end; i++)
            next[all[i].edge ^ 1] = all[i > first ? i - 1 : end - 1].edge;
    }
    return next;
}

static void measure_cycle(wv_arena *arena, wv_vec2_list path, double frame, cycle *out)
{
    wv_curve whole = wv_curve_of_path(path);
    wv_polyline line = {0};
    wv_curve_flatten(arena, &whole, FLATNESS * frame, INFINITY, &line);
    out->path = (wv_subpath){path.items, path.count, true, true};
    out->polygon = line.points;
    out->box = wv_box_of(line.points.items, line.points.count);
    out->area = 0.5 * wv_double_area(line.points.items, line.points.count);
}

static void find_cycles(wv_arena *arena, const wv_curve *curves, int count, double frame,
                        cycle_list *out)
{
    int *next = link_edges(arena, curves, count, frame);
    for (int first = 0; first < 2 * count; first++) {
        cycle found = {0};
        wv_vec2_list path = {0};
        for (int edge = first; next[edge] >= 0;) {
            for (int i = path.count > 0; i <= 3 * curves[edge / 2].segments; i++)
                WV_PUSH(arena, &path, edge_point(curves, edge, i));
            WV_PUSH(arena, &found.edges, edge);
            int following = next[edge];
            next[edge] = -1;
            edge = following;
        }
        if (path.count > 0) {
            measure_cycle(arena, path, frame, &found);
            WV_PUSH(arena, out, found);
        }
    }
}

static int compare_areas(const void *a, const void *b)
{
    return wv_compare_doubles(&((const cycle *)b)->area, &((const cycle *)a)->area);
}

static bool encloses(const cycle *outer, const cycle *inner, double least_area)
{
    if (outer->area <= least_area - inner->area * (1.0 + AREA_SLACK) ||
        !wv_boxes_meet(outer->box, inner->box))
        return false;
    wv_subpath ring = {outer->polygon.items, outer->polygon.count, false, true};
    return wv_figure_depth(&(wv_figure){&ring, 1, 1},
                           inner->polygon.items[inner->polygon.count / 2]) > 0.0;
}

static void take_colors(const wv_curve *curves, const cycle *border, wv_face *face)
{
    for (int i = 0; i < border->edges.count; i++) {
        wv_side side = curves[border->edges.items[i] / 2].sides[border->edges.items[i] % 2];
        if (side.count > 0 && isnan(face->color[WV_ALPHA]))
            face->color = wv_side_at(side, 0.0);
        face->is_flat = face->is_flat && wv_side_is_flat(side, face->color, SAME_COLOR);
    }
}

void wv_find_faces(wv_arena *arena, const wv_curve_set *set, wv_face_list *out)
{
    double frame = wv_max(set->width, set->height), least_area = WV_TINY * frame * frame;
    cycle_list cycles = {0};
    *out = (wv_face_list){0};
    find_cycles(arena, set->curves.items, set->curves.count, frame, &cycles);
    if (cycles.count > 0)
        qsort(cycles.items, (size_t)cycles.count, sizeof(cycle), compare_areas);
    for (int c = 0; c < cycles.count; c++) {
        const cycle *border = &cycles.items[c];
        if (border->area > least_area)
            WV_PUSH(arena, out,
                    (wv_face){.area = border->area, .is_flat = true, .color = {0, 0, 0, NAN}});
        /* A cycle that runs the other way is a hole, or a loose curve, in the smallest face round
         * it. */
        int owner = out->count - 1;
        while (border->area <= least_area && owner >= 0 &&
               !encloses(&cycles.items[owner], border, least_area))
            owner--;
        if (owner < 0)
            continue;
        take_colors(set->curves.items, border, &out->items[owner]);
        if (fabs(border->area) > least_area)
            WV_PUSH(arena, &out->items[owner].outline, border->path);
    }
    for (int f = 0; f < out->count; f++)
        if (isnan(out->items[f].color[WV_ALPHA]))
            out->items[f].color = (wv_color){0};
}

static bool is_clear(wv_side side)
{
    return side.count > 0 && wv_side_is_transparent(side);
}

void wv_find_silhouette(wv_arena *arena, const wv_curve_set *set, wv_figure *out)
{
    wv_curve_list outer = {0};
    for (int c = 0; c < set->curves.count; c++) {
        const wv_curve *curve = &set->curves.items[c];
        if (is_clear(curve->sides[WV_LEFT]) != is_clear(curve->sides[WV_RIGHT]))
            WV_PUSH(arena, &outer, *curve);
    }
    cycle_list cycles = {0};
    *out = (wv_figure){0};
    if (outer.count > 0)
        find_cycles(arena, outer.items, outer.count, wv_max(set->width, set->height), &cycles);
    for (int c = 0; c < cycles.count; c++) {
        int edge = cycles.items[c].edges.items[0];
        if (!is_clear(outer.items[edge / 2].sides[edge % 2]))
            WV_PUSH(arena, out, cycles.items[c].path);
    }
}
