#include "core/curve/curve_set.h"

#include <assert.h>

#define MOST_STEPS 4096.0 /* of a flattened segment; bounds the memory */

wv_vec2 wv_curve_direction(const wv_curve *curve, double position)
{
    int segment = wv_segment_of(curve, position);
    return wv_bezier_direction(wv_curve_segment(curve, segment), position - segment);
}

wv_color wv_side_at(wv_side side, double position)
{
    int low = 0, high = side.count;
    while (high - low > 1) {
        int middle = (low + high) / 2;
        if (side.stops[middle].position <= position)
            low = middle;
        else
            high = middle;
    }
    const wv_stop *before = &side.stops[low];
    if (high == side.count || position <= before->position)
        return wv_premultiply(before->color);
    const wv_stop *after = before + 1;
    return wv_color_mix(wv_premultiply(before->color), wv_premultiply(after->color),
                        (position - before->position) / (after->position - before->position));
}

bool wv_side_is_transparent(wv_side side)
{
    return side.count > 0 && wv_side_is_flat(side, (wv_color){0}, 0.0F);
}

bool wv_side_is_flat(wv_side side, wv_color color, float tolerance)
{
    for (int i = 0; i < side.count; i++)
        if (wv_color_gap(wv_premultiply(side.stops[i].color), color) > tolerance)
            return false;
    return true;
}

void wv_side_of_color(wv_arena *arena, wv_color color, wv_side *out)
{
    wv_stop stop = {0.0, color};
    *out = (wv_side){WV_COPY(arena, wv_stop, &stop, 1), 1};
}

double wv_joint_position(const wv_double_list *at_joints, double value)
{
    assert(at_joints->count > 0);
    const double *values = at_joints->items;
    int joint = wv_find_interval(values, at_joints->count, value);
    if (joint + 1 == at_joints->count || value <= values[joint])
        return joint;
    return joint + (value - values[joint]) / (values[joint + 1] - values[joint]);
}

void wv_side_remap(wv_arena *arena, wv_side side, const wv_double_list *sources, wv_side *out)
{
    *out = side;
    if (side.count <= 1)
        return;
    wv_stop *stops = WV_COPY(arena, wv_stop, side.stops, side.count);
    for (int i = 0; i < side.count; i++)
        stops[i].position = wv_joint_position(sources, stops[i].position);
    out->stops = stops;
}

static void reverse_side(wv_arena *arena, wv_side side, int segments, wv_side *out)
{
    wv_stop *stops = WV_NEW(arena, wv_stop, side.count);
    for (int i = 0; i < side.count; i++)
        stops[side.count - 1 - i] =
            (wv_stop){segments - side.stops[i].position, side.stops[i].color};
    *out = (wv_side){stops, side.count};
}

void wv_curve_reverse(wv_arena *arena, const wv_curve *curve, wv_curve *out)
{
    wv_curve original = *curve;
    int last = 3 * original.segments;
    *out = (wv_curve){.points = WV_NEW(arena, wv_vec2, last + 1), .segments = original.segments};
    for (int i = 0; i <= last; i++)
        out->points[i] = original.points[last - i];
    reverse_side(arena, original.sides[WV_LEFT], original.segments, &out->sides[WV_RIGHT]);
    reverse_side(arena, original.sides[WV_RIGHT], original.segments, &out->sides[WV_LEFT]);
    reverse_side(arena, original.blur, original.segments, &out->blur);
}

/* Where `position` lies on the part from..to, whose first and last segments are shortened. */
static double position_in_part(double position, double from, double to)
{
    double segment = wv_min(floor(position), ceil(to) - 1.0);
    double start = wv_max(segment, from), end = wv_min(segment + 1.0, to);
    return segment - floor(from) + (position - start) / (end - start);
}

static void side_part(wv_arena *arena, wv_side side, double from, double to, wv_side *out)
{
    *out = side;
    if (side.count <= 1)
        return;
    wv_stop_list stops = {0};
    WV_PUSH(arena, &stops, (wv_stop){0.0, wv_unpremultiply(wv_side_at(side, from))});
    for (int i = 0; i < side.count; i++) {
        wv_stop stop = side.stops[i];
        if (stop.position > from && stop.position < to)
            WV_PUSH(arena, &stops,
                    (wv_stop){position_in_part(stop.position, from, to), stop.color});
    }
    wv_color last = wv_unpremultiply(wv_side_at(side, nextafter(to, from)));
    WV_PUSH(arena, &stops, (wv_stop){position_in_part(to, from, to), last});
    *out = (wv_side){stops.items, stops.count};
}

void wv_curve_part(wv_arena *arena, const wv_curve *curve, double from, double to, wv_curve *out)
{
    int points = 3 * wv_max_int(0, (int)ceil(to) - (int)from) + 1;
    wv_vec2_list path = {WV_NEW(arena, wv_vec2, points), 0, points};
    for (int segment = (int)from; segment < to; segment++) {
        wv_vec2 part[4];
        wv_bezier_part(wv_curve_segment(curve, segment), wv_max(from - segment, 0.0),
                       wv_min(to - segment, 1.0), part);
        wv_path_append(arena, &path, part);
    }
    *out = wv_curve_of_path(path);
    side_part(arena, curve->sides[WV_LEFT], from, to, &out->sides[WV_LEFT]);
    side_part(arena, curve->sides[WV_RIGHT], from, to, &out->sides[WV_RIGHT]);
}

void wv_path_append(wv_arena *arena, wv_vec2_list *path, const wv_vec2 segment[4])
{
    for (int i = path->count ? 1 : 0; i < 4; i++)
        WV_PUSH(arena, path, segment[i]);
}

void wv_path_line_to(wv_arena *arena, wv_vec2_list *path, wv_vec2 end)
{
    if (path->count == 0) {
        WV_PUSH(arena, path, end);
        return;
    }
    wv_vec2 line[4];
    wv_bezier_line(path->items[path->count - 1], end, line);
    wv_path_append(arena, path, line);
}

void wv_curves_append(wv_arena *arena, wv_curve_list *list, const wv_curve_list *more)
{
    for (int c = 0; c < more->count; c++)
        WV_PUSH(arena, list, more->items[c]);
}

wv_curve wv_curve_of_path(wv_vec2_list path)
{
    return (wv_curve){.points = path.items, .segments = path.count / 3};
}

void wv_curve_flatten(wv_arena *arena, const wv_curve *curve, double tolerance, double longest,
                      wv_polyline *out)
{
    out->points.count = out->positions.count = 0;
    for (int segment = 0; segment < curve->segments; segment++) {
        const wv_vec2 *p = wv_curve_segment(curve, segment);
        double fastest = 3.0 * wv_max(wv_distance(p[1], p[2]),
                                      wv_max(wv_distance(p[0], p[1]), wv_distance(p[2], p[3])));
        int steps =
            (int)wv_min(wv_max(wv_bezier_steps(p, tolerance), ceil(fastest / longest)), MOST_STEPS);
        for (int i = segment ? 1 : 0; i <= steps; i++) {
            double t = (double)i / steps;
            WV_PUSH(arena, &out->points, wv_bezier_at(p, t));
            WV_PUSH(arena, &out->positions, segment + t);
        }
    }
}

void wv_curve_set_transform(wv_arena *arena, const wv_curve_set *set, double scale, wv_vec2 offset,
                            wv_curve_set *out)
{
    wv_curve_set moved = {.width = set->width * scale, .height = set->height * scale};
    for (int c = 0; c < set->curves.count; c++) {
        wv_curve curve = set->curves.items[c];
        curve.points = WV_COPY(arena, wv_vec2, curve.points, 3 * curve.segments + 1);
        wv_side *const sides[3] = {&curve.sides[WV_LEFT], &curve.sides[WV_RIGHT], &curve.blur};
        for (int i = 0; i < 3; i++)
            sides[i]->stops = WV_COPY(arena, wv_stop, sides[i]->stops, sides[i]->count);
        WV_PUSH(arena, &moved.curves, curve);
        for (int i = 0; i <= 3 * curve.segments; i++)
            curve.points[i] = wv_step(offset, curve.points[i], scale);
    }
    *out = moved;
}

int wv_curve_set_segments(const wv_curve_set *set)
{
    int segments = 0;
    for (int c = 0; c < set->curves.count; c++)
        segments += set->curves.items[c].segments;
    return segments;
}
