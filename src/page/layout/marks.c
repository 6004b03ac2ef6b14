/* The outline of each kind of mark, about its origin. Up is the way that a mark grows. */
#include "page/layout/composer.h"

#include "core/curve/curve_set.h"
#include "media/canvas/transform.h"
#include "media/formats/path_data.h"
#include "page/layout/flow.h"

#define RADIANS (WV_PI / 180.0)
#define MOST_CORNERS 1000
#define BAR_SHARE 0.8 /* of its slot */

static void add_path(wv_drawing *drawing, wv_figure *figure, wv_vec2_list path, bool curved,
                     bool closed)
{
    WV_PUSH(&drawing->arena, figure, (wv_subpath){path.items, path.count, curved, closed});
}

static wv_figure ellipse(wv_drawing *drawing, wv_vec2 size)
{
    wv_figure figure = wv_figure_of_circle(drawing, (wv_vec2){0, 0}, 0.5);
    for (int i = 0; figure.count && i < figure.items[0].count; i++)
        figure.items[0].points[i] =
            (wv_vec2){figure.items[0].points[i].x * size.x, figure.items[0].points[i].y * size.y};
    return figure;
}

static wv_figure rectangle(wv_drawing *drawing, wv_box box, double radius)
{
    radius = wv_min(radius, 0.5 * wv_min(wv_box_size(box).x, wv_box_size(box).y));
    if (radius <= 0.0)
        return wv_figure_of_box(drawing, box);
    wv_box inner = wv_box_grown(box, -radius);
    wv_vec2_list path = {0};
    wv_figure figure = {0};
    for (int corner = 0; corner < 4; corner++) {
        wv_vec2 centre = {corner == 1 || corner == 2 ? inner.min.x : inner.max.x,
                          corner < 2 ? inner.max.y : inner.min.y};
        double start = 0.5 * WV_PI * corner;
        wv_path_line_to(&drawing->arena, &path,
                        wv_step(centre, (wv_vec2){cos(start), sin(start)}, radius));
        wv_path_arc(&drawing->arena, &path, centre, (wv_vec2){radius, radius}, 0.0, start,
                    0.5 * WV_PI);
    }
    add_path(drawing, &figure, path, true, true);
    return figure;
}

/* Every second corner lies at `inner` times the radius. */
static wv_figure polygon(wv_drawing *drawing, int corners, double radius, double inner,
                         double start)
{
    wv_vec2_list path = {0};
    wv_figure figure = {0};
    for (int i = 0; i < corners; i++)
        WV_PUSH(&drawing->arena, &path,
                wv_scale(wv_heading(start + 2.0 * WV_PI * i / corners),
                         radius * (i % 2 ? inner : 1.0)));
    add_path(drawing, &figure, path, false, true);
    return figure;
}

static wv_figure arc(wv_drawing *drawing, wv_reading *r)
{
    double radius = fabs(wv_number_of(r, WV_KEY_RADIUS, WV_DEFAULT_MARK_SIZE)),
           slot = r->scope->slot_angle;
    double inner = fabs(
        wv_number_of(r, WV_KEY_INNER_RADIUS, r->node->type == WV_NODE_DONUT ? 0.6 * radius : 0.0));
    double sweep = wv_clamp(wv_number_of(r, WV_KEY_ANGLE,
                                         slot != 0.0                      ? slot
                                         : r->node->type == WV_NODE_DONUT ? 360.0
                                                                          : 90.0),
                            -360.0, 360.0);
    double start =
        wv_number_of(r, WV_KEY_START,
                     slot != 0.0 && !r->node->parameters[WV_KEY_ANGLE] ? -0.5 * sweep : 0.0) *
        RADIANS;
    const wv_vec2 origin = {0, 0};
    wv_arena *arena = &drawing->arena;
    wv_vec2_list path = {0};
    wv_figure figure = {0};
    wv_path_arc(arena, &path, origin, (wv_vec2){radius, radius}, 0.0, start - 0.5 * WV_PI,
                sweep * RADIANS);
    if (fabs(sweep) == 360.0) {
        add_path(drawing, &figure, path, true, true);
        path = (wv_vec2_list){0};
    } else {
        wv_path_line_to(arena, &path, wv_scale(wv_heading(start + sweep * RADIANS), inner));
    }
    if (inner != 0.0)
        wv_path_arc(arena, &path, origin, (wv_vec2){inner, inner}, 0.0,
                    start + sweep * RADIANS - 0.5 * WV_PI, -sweep * RADIANS);
    if (path.count > 0)
        add_path(drawing, &figure, path, true, true);
    return figure;
}

static wv_mark_shape line(wv_drawing *drawing, wv_reading *r)
{
    wv_vec2 end = {
        wv_number_of(r, WV_KEY_X2, 0.0),
        -wv_number_of(r, WV_KEY_Y2,
                      wv_number_of(r, WV_KEY_LENGTH,
                                   r->node->parameters[WV_KEY_X2] ? 0.0 : WV_DEFAULT_MARK_SIZE))};
    wv_vec2 swing =
        wv_scale((wv_vec2){-end.y, end.x}, 4.0 / 3.0 * wv_number_of(r, WV_KEY_BEND, 0.0));
    const wv_vec2 points[] = {
        {0, 0}, wv_step(swing, end, 1.0 / 3.0), wv_step(swing, end, 2.0 / 3.0), end};
    return (wv_mark_shape){
        wv_figure_of_points(drawing, points, 4, true, false), true, end, {1, 1}, true};
}

/* Eight Béziers a cycle, with the sine's own slopes at their ends. */
static wv_figure wave(wv_drawing *drawing, wv_vec2 size, double cycles)
{
    wv_vec2_list path = {0};
    wv_figure figure = {0};
    int pieces = (int)wv_clamp(ceil(8.0 * cycles), 1.0, 8.0 * MOST_CORNERS);
    for (int piece = 0; piece < pieces; piece++) {
        wv_vec2 p[4];
        for (ptrdiff_t end = 0; end < 2; end++) {
            double t = (double)(piece + end) / pieces, phase = 2.0 * WV_PI * cycles * t;
            p[3 * end] = (wv_vec2){(t - 0.5) * size.x, -0.5 * size.y * sin(phase)};
            p[1 + end] =
                wv_step(p[3 * end], (wv_vec2){size.x, -WV_PI * cycles * size.y * cos(phase)},
                        (end ? -1.0 : 1.0) / (3.0 * pieces));
        }
        wv_path_append(&drawing->arena, &path, p);
    }
    add_path(drawing, &figure, path, true, false);
    return figure;
}

static wv_mark_shape own_path(wv_drawing *drawing, wv_reading *r)
{
    const wv_figure *source = &r->node->figure;
    wv_mark_shape shape = {.is_open = true, .mirror = {1, 1}};
    double factor = 1.0;
    if (r->node->parameters[WV_KEY_SIZE]) {
        wv_vec2 size = wv_box_size(wv_figure_extent(source));
        factor = wv_number_of(r, WV_KEY_SIZE, WV_DEFAULT_MARK_SIZE) /
                 wv_max(1e-9, wv_max(size.x, size.y));
    }
    for (int s = 0; s < source->count; s++) {
        wv_vec2_list path = {
            WV_COPY(&drawing->arena, wv_vec2, source->items[s].points, source->items[s].count),
            source->items[s].count, 0};
        for (int i = 0; i < path.count; i++)
            shape.tip = path.items[i] = wv_scale(path.items[i], factor);
        add_path(drawing, &shape.figure, path, true, source->items[s].closed);
        shape.is_open = shape.is_open && !source->items[s].closed;
    }
    shape.has_tip = shape.is_open;
    return shape;
}

static int corners_of(wv_reading *r, wv_key key, double fallback)
{
    return (int)wv_clamp(round(wv_number_of(r, key, fallback)), 2.0, MOST_CORNERS);
}

static wv_mark_shape sized_mark(wv_drawing *drawing, wv_reading *r)
{
    const wv_node *node = r->node;
    double side = wv_number_of(r, WV_KEY_SIZE, WV_DEFAULT_MARK_SIZE);
    bool fills_slot =
        node->type == WV_NODE_RECTANGLE && r->scope->slot > 0.0 && !node->parameters[WV_KEY_SIZE];
    wv_vec2 size = {wv_number_of(r, WV_KEY_WIDTH, fills_slot ? BAR_SHARE * r->scope->slot : side),
                    wv_number_of(r, WV_KEY_HEIGHT, node->type == WV_NODE_WAVE ? 0.3 * side : side)};
    wv_mark_shape shape = {.is_open = node->type == WV_NODE_WAVE,
                           .mirror = {size.x < 0.0 ? -1 : 1, size.y < 0.0 ? -1 : 1}};
    size = (wv_vec2){fabs(size.x), fabs(size.y)};
    wv_box box = wv_box_at(wv_scale(size, -0.5), size);
    if (node->parameters[WV_KEY_Y2]) {
        double top = wv_number_of(r, WV_KEY_Y, 0.0) - wv_number_of(r, WV_KEY_Y2, 0.0);
        box = (wv_box){{box.min.x, wv_min(top, 0.0)}, {box.max.x, wv_max(top, 0.0)}};
    }
    int sides = corners_of(r, WV_KEY_SIDES, node->type == WV_NODE_TRIANGLE ? 3.0 : 6.0);
    if (node->type == WV_NODE_RECTANGLE)
        shape.figure = rectangle(drawing, box, wv_number_of(r, WV_KEY_CORNER_RADIUS, 0.0));
    else if (node->type == WV_NODE_WAVE)
        shape.figure =
            wave(drawing, size, wv_clamp(wv_number_of(r, WV_KEY_CYCLES, 3.0), 0.0, MOST_CORNERS));
    else if (node->type == WV_NODE_STAR)
        shape.figure = polygon(drawing, 2 * corners_of(r, WV_KEY_POINTS, 5.0), 0.5 * size.x,
                               wv_number_of(r, WV_KEY_INNER, 0.45), 0.0);
    else if (node->type == WV_NODE_TRIANGLE || node->type == WV_NODE_POLYGON)
        shape.figure = polygon(drawing, wv_max_int(3, sides), 0.5 * size.x, 1.0, 0.0);
    else
        shape.figure = ellipse(drawing, size);
    return shape;
}

wv_mark_shape wv_shape_of_mark(wv_drawing *drawing, wv_reading *reading)
{
    wv_node_type type = reading->node->type;
    if (type == WV_NODE_ARC || type == WV_NODE_DONUT)
        return (wv_mark_shape){.figure = arc(drawing, reading), .mirror = {1, 1}};
    return (type == WV_NODE_LINE   ? line
            : type == WV_NODE_PATH ? own_path
                                   : sized_mark)(drawing, reading);
}
