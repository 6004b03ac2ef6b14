#include "page/layout/polylines.h"

#include "core/curve/curve_set.h"

void wv_figure_flatten(wv_arena *arena, const wv_figure *figure, double tolerance, wv_figure *out)
{
    *out = (wv_figure){0};
    for (int s = 0; s < figure->count; s++) {
        wv_subpath path = figure->items[s];
        wv_polyline line = {.points = {path.points, path.count, 0}};
        if (path.curved && path.count >= 4) {
            wv_curve curve = wv_curve_of_path(line.points);
            line = (wv_polyline){0};
            wv_curve_flatten(arena, &curve, tolerance, INFINITY, &line);
        }
        WV_PUSH(arena, out, (wv_subpath){line.points.items, line.points.count, false, path.closed});
    }
}

static wv_vec2 point_at(const wv_vec2 *points, int count, int index, bool closed)
{
    return points[closed ? wv_wrap(index, count) : wv_clamp_int(index, 0, count - 1)];
}

/* As Catmull and Rom's, but with handles in proportion to their own side, so they make no loops. */
static wv_vec2 handle_at(const wv_vec2 *points, int count, int index, int toward, bool closed)
{
    wv_vec2 own = point_at(points, count, index, closed),
            next = point_at(points, count, index + toward, closed),
            before = point_at(points, count, index - toward, closed);
    double ahead = wv_distance(own, next), span = ahead + wv_distance(own, before);
    return span > 0.0 ? wv_step(own, wv_sub(next, before), ahead / (3.0 * span)) : own;
}

void wv_path_through(wv_arena *arena, wv_vec2_list *path, const wv_vec2 *points, int count,
                     bool smooth, bool closed)
{
    if (count > 0)
        wv_path_line_to(arena, path, points[0]);
    for (int i = 0; i + !closed < count; i++) {
        wv_vec2 end = point_at(points, count, i + 1, closed);
        if (smooth)
            wv_path_append(arena, path,
                           (const wv_vec2[]){points[i], handle_at(points, count, i, 1, closed),
                                             handle_at(points, count, i + 1, -1, closed), end});
        else
            wv_path_line_to(arena, path, end);
    }
}
