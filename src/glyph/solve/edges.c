#include "glyph/solve/edges.h"

#include "core/base/image.h"

#define TOLERANCE_PX 0.02    /* from a curve to its straight pieces */
#define MAX_EDGES 8000000    /* in one picture; with the length, it bounds the memory */
#define MAX_LENGTH_PX 3e7    /* of all of them, along rows plus along columns */
#define MOST_STEPS 64        /* for a part of a segment; one that needs more is halved */
#define SHORTEST_PART 1e-13  /* of its position on the curve: halving stops short of rounding */
#define VIEW_MARGIN_PX 0.25  /* round the picture, to keep curves on its border */
#define SPARE_ROOM 1.1       /* times the edges expected, for segments that are halved */
#define MOST_RESERVED 200000 /* edges; most of a larger scene may be out of view */
#define FARTHEST_PX 1e100    /* of a control point: squares of it still fit a double */

/* Drawings put curves exactly through pixel centres and along pixel borders. Moving everything
 * by an unrelated pair of tiny amounts settles each such tie one way for all who ask. */
static const wv_vec2 tie_breaker = {1.4142135623e-6, 0.5772156649e-6};

typedef struct flattener {
    wv_arena *arena;
    wv_edges *edges;
    wv_box view;
    const wv_curve *curve;
    wv_error *error;
} flattener;

bool wv_scene_fit(const wv_curve_set *set, int pixels, wv_scene *out, wv_error *error)
{
    double scale = pixels ? pixels / wv_max(set->width, set->height) : 1.0;
    double width = wv_max(1.0, round(set->width * scale));
    double height = wv_max(1.0, round(set->height * scale));
    if (!wv_image_check_size(width, height, error))
        return false;
    *out = (wv_scene){.set = set, .width = (int)width, .height = (int)height, .scale = scale};
    return true;
}

static void clip_axis(double from, double to, double low, double high, double range[2])
{
    if (from == to)
        return;
    double enter = (low - from) / (to - from), leave = (high - from) / (to - from);
    range[0] = wv_max(range[0], wv_min(enter, leave));
    range[1] = wv_min(range[1], wv_max(enter, leave));
}

static wv_vec2 clamp_to(wv_box box, wv_vec2 point)
{
    return (wv_vec2){wv_clamp(point.x, box.min.x, box.max.x),
                     wv_clamp(point.y, box.min.y, box.max.y)};
}

static inline bool add_edge(flattener *f, wv_edge edge)
{
    f->edges->length += fabs(edge.to.x - edge.from.x) + fabs(edge.to.y - edge.from.y);
    if (f->edges->length > MAX_LENGTH_PX || f->edges->list.count >= MAX_EDGES)
        return WV_FAIL(
            f->error, WV_ERROR_LIMIT,
            "the curves are past the limit of %.0f million pixels of length or %d million "
            "straight pieces; use fewer pixels or fewer curves",
            MAX_LENGTH_PX / 1e6, MAX_EDGES / 1000000);
    WV_PUSH(f->arena, &f->edges->list, edge);
    return true;
}

static bool add_clipped(flattener *f, wv_edge edge)
{
    if (!wv_boxes_meet(wv_box_of((wv_vec2[]){edge.from, edge.to}, 2), f->view))
        return true;
    double range[2] = {0.0, 1.0};
    clip_axis(edge.from.x, edge.to.x, f->view.min.x, f->view.max.x, range);
    clip_axis(edge.from.y, edge.to.y, f->view.min.y, f->view.max.y, range);
    if (range[0] >= range[1])
        return true;
    wv_edge clipped = {
        clamp_to(f->view, range[0] > 0.0 ? wv_lerp(edge.from, edge.to, range[0]) : edge.from),
        clamp_to(f->view, range[1] < 1.0 ? wv_lerp(edge.from, edge.to, range[1]) : edge.to),
        wv_edge_position(&edge, range[0]), wv_edge_position(&edge, range[1]), edge.curve};
    return add_edge(f, clipped);
}

/* Halving long segments first drops what is out of view before it costs anything. */
static bool flatten_segment(flattener *f, const wv_vec2 p[4], double from, double to)
{
    wv_box box = wv_box_of(p, 4);
    if (!wv_boxes_meet(box, f->view))
        return true;
    double needed = wv_bezier_steps(p, TOLERANCE_PX), middle = 0.5 * (from + to);
    if (needed > MOST_STEPS && to - from > SHORTEST_PART * wv_max(to, 1.0)) {
        wv_vec2 first[4], second[4];
        wv_bezier_part(p, 0.0, 0.5, first);
        wv_bezier_part(p, 0.5, 1.0, second);
        return flatten_segment(f, first, from, middle) && flatten_segment(f, second, middle, to);
    }
    int steps = needed > MOST_STEPS ? 1 : (int)needed;
    bool is_in_view = box.min.x >= 0.0 && box.min.y >= 0.0 && box.max.x <= f->edges->width &&
                      box.max.y <= f->edges->height;
    wv_edge edge = {.to = p[0], .to_position = from, .curve = f->curve};
    for (int i = 1; i <= steps; i++) {
        edge.from = edge.to;
        edge.from_position = edge.to_position;
        edge.to = wv_bezier_at(p, (double)i / steps);
        edge.to_position = from + (to - from) * i / steps;
        if (!wv_same_point(edge.from, edge.to) &&
            !(is_in_view ? add_edge(f, edge) : add_clipped(f, edge)))
            return false;
    }
    return true;
}

/* Room for as many edges as most scenes have, since a growing list leaves its copies behind. */
static void reserve_edges(wv_arena *arena, const wv_scene *scene, wv_edges *out)
{
    double count = 0.0;
    for (const wv_curve *curve = scene->set->curves.items; curve != WV_END(scene->set->curves);
         curve++)
        for (int segment = 0; segment < curve->segments; segment++)
            count +=
                fmin(wv_bezier_steps(wv_curve_segment(curve, segment), TOLERANCE_PX / scene->scale),
                     MOST_STEPS);
    out->list.capacity = (int)wv_clamp(SPARE_ROOM * count, 0.0, MOST_RESERVED);
    out->list.items = WV_NEW(arena, wv_edge, out->list.capacity);
}

bool wv_edges_flatten(wv_arena *arena, const wv_scene *scene, wv_edges *out, wv_error *error)
{
    *out = (wv_edges){.width = scene->width, .height = scene->height};
    flattener f = {arena, out,
                   wv_box_grown((wv_box){{0, 0}, {scene->width, scene->height}}, VIEW_MARGIN_PX),
                   NULL, error};
    reserve_edges(arena, scene, out);
    wv_vec2 offset = wv_add(scene->offset, tie_breaker);
    for (int c = 0; c < scene->set->curves.count; c++) {
        f.curve = &scene->set->curves.items[c];
        for (int segment = 0; segment < f.curve->segments; segment++) {
            wv_vec2 p[4];
            for (int i = 0; i < 4; i++) {
                p[i] = wv_step(offset, wv_curve_segment(f.curve, segment)[i], scene->scale);
                if (!(fabs(p[i].x) < FARTHEST_PX && fabs(p[i].y) < FARTHEST_PX))
                    return WV_FAIL(error, WV_ERROR_CONTENT,
                                   "curve %d has a point that is not a finite number", c + 1);
            }
            if (!flatten_segment(&f, p, segment, segment + 1.0))
                return false;
        }
    }
    return true;
}
