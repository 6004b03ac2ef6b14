/* GlyphWeaver's repeater container, with its uniform, stacked and flexible (here "given")
 * arrangements (section 4.1). In place of its two coordinate systems, copies follow a path of
 * Jackson and others, within an envelope (their sections 4.1 and 4.2). */
#include "page/layout/composer.h"

#include "core/base/random.h"
#include "media/canvas/transform.h"
#include "page/layout/connect.h"
#include "page/layout/flow.h"
#include "page/layout/polylines.h"

#include <assert.h>
#include <stdlib.h>

/* In millimetres. */
#define DEFAULT_STEP 5.0
#define DEFAULT_RADIUS 10.0
#define PATH_WIDTH 0.2
#define PATH_TOLERANCE 0.005 /* from an svg path to its straight pieces */

/* Where the design gives none. */
#define DEFAULT_PARTS 2.0      /* of a disjoint path */
#define DEFAULT_PART_PITCH 4.0 /* steps, from one row of those parts to the next */
#define DEFAULT_SIDES 4.0
#define DEFAULT_SPIRAL_TURNS 3.0
#define DEFAULT_GOLDEN_TURNS 1.5

/* Data may ask for any number, so these bound the work. */
#define MOST_TURNS 200.0
#define MOST_PIECES 10000.0 /* parts, columns or sides */

#define LEAST_TOTAL_WEIGHT 1e-300 /* so that weights that are all 0 can be divided by it */

typedef struct repeater {
    wv_composer *composer;
    wv_reading *reading;
    wv_arena *arena;
    WV_LIST(wv_scope) copies;
    wv_flow flow;
    const wv_repeat_design *design;
    double gap, clip, total_weight;
    double used; /* of the path so far: a share of it, or millimetres when copies are stacked */
    wv_link_list links;
} repeater;

static int compare_ranks(const void *a, const void *b, void *ranks)
{
    return ((int *)ranks)[*(const int *)a] - ((int *)ranks)[*(const int *)b];
}

static bool list_copies(repeater *r)
{
    const wv_node *node = r->reading->node;
    wv_scope scope = *r->reading->scope;
    wv_rows rows = scope.rows;
    assert(!(node->groups && r->design->over_rows));
    if (node->ranks) {
        rows.items = WV_COPY(r->arena, int, rows.items, rows.count);
        qsort_r(rows.items, (size_t)rows.count, sizeof(int), compare_ranks, node->ranks);
    }
    const wv_rows *groups = node->groups ? wv_split_rows(r->arena, node->groups, &rows) : NULL;
    double count = node->groups           ? node->groups->names.count
                   : r->design->over_rows ? rows.count
                   : node->columns.count  ? node->columns.count
                                          : round(wv_number_of(r->reading, WV_KEY_COUNT, 1.0));
    if (!wv_count_marks(r->composer, node, count > 0.0, (long long)count))
        return false;
    scope.outer = scope.index;
    for (int i = 0; i < count; i++) {
        scope.rows = groups                 ? groups[i]
                     : r->design->over_rows ? (wv_rows){rows.items + i, 1, 1}
                                            : rows;
        scope.column = node->columns.count ? i : scope.column;
        scope.index = r->copies.count;
        scope.seed = wv_hash_number((uint64_t)i, r->reading->scope->seed);
        if (scope.rows.count > 0)
            WV_PUSH(r->arena, &r->copies, scope);
    }
    for (int i = 0; i < r->copies.count; i++)
        r->copies.items[i].count = r->copies.count;
    return true;
}

/* A parameter that each copy has for itself. NaN if its value is missing. */
static double own_number(repeater *r, int copy, wv_key key, double fallback)
{
    wv_reading own = *r->reading;
    own.scope = &r->copies.items[copy];
    own.missing = false;
    double value = wv_number_of(&own, key, fallback);
    r->reading->failed = own.failed;
    return own.missing ? NAN : value;
}

static void find_points(repeater *r, wv_figure *out)
{
    wv_vec2_list points = {0};
    for (int i = 0; i < r->copies.count; i++) {
        wv_vec2 point = {own_number(r, i, WV_KEY_POINT_X, i * DEFAULT_STEP),
                         -own_number(r, i, WV_KEY_POINT_Y, 0.0)};
        if (isnan(point.x + point.y)) /* it has no place, and is left out */
            r->copies.items[i].rows.count = 0;
        WV_PUSH(r->arena, &points,
                !isnan(point.x + point.y) ? point
                : i                       ? points.items[i - 1]
                                          : (wv_vec2){0, 0});
    }
    WV_PUSH(r->arena, out, (wv_subpath){points.items, points.count, false, false});
}

static int whole_number(wv_reading *reading, wv_key key, double fallback, double least)
{
    return (int)wv_clamp(round(wv_number_of(reading, key, fallback)), least, MOST_PIECES);
}

static void build_flow(repeater *r)
{
    wv_reading *reading = r->reading;
    const wv_node *node = reading->node;
    wv_figure figure = {0};
    wv_flow_design d = {.kind = r->design->path, .count = r->copies.count, .figure = &figure};
    bool is_disjoint = d.kind == WV_FLOW_DISJOINT;
    d.step = wv_number_of(reading, WV_KEY_STEP, DEFAULT_STEP);
    d.parts = whole_number(reading, WV_KEY_PARTS, is_disjoint ? DEFAULT_PARTS : 1.0, 1.0);
    d.across = whole_number(reading, WV_KEY_ACROSS, is_disjoint ? 1.0 : ceil(sqrt(d.count)), 1.0);
    d.sides = whole_number(reading, WV_KEY_SIDES, DEFAULT_SIDES, 3.0);
    d.length = wv_number_of(reading, WV_KEY_LENGTH, d.step * d.count / d.parts);
    d.height =
        wv_number_of(reading, WV_KEY_HEIGHT, is_disjoint ? DEFAULT_PART_PITCH * d.step : d.step);
    d.direction = wv_number_of(reading, WV_KEY_DIRECTION, 90.0) * WV_DEGREE;
    d.radius = wv_number_of(reading, WV_KEY_RADIUS, d.kind == WV_FLOW_RING ? 0.0 : DEFAULT_RADIUS);
    d.inner_radius = wv_number_of(reading, WV_KEY_INNER_RADIUS, 0.0);
    d.start = wv_number_of(reading, WV_KEY_START, 0.0) * WV_DEGREE;
    d.angle = wv_number_of(reading, WV_KEY_ANGLE, 360.0) * WV_DEGREE;
    d.turns = wv_clamp(
        wv_number_of(reading, WV_KEY_TURNS,
                     d.kind == WV_FLOW_SPIRAL ? DEFAULT_SPIRAL_TURNS : DEFAULT_GOLDEN_TURNS),
        -MOST_TURNS, MOST_TURNS);
    if (d.kind == WV_FLOW_SVG)
        wv_figure_flatten(r->arena, &node->design->figure, PATH_TOLERANCE, &figure);
    if (d.kind == WV_FLOW_POINTS)
        find_points(r, &figure);
    wv_flow_build(r->arena, d, &r->flow);
}

/* Sets the copy's slot, and returns its pose unless that depends on its size. */
static wv_pose find_slot(repeater *r, int index)
{
    const wv_flow *flow = &r->flow;
    wv_scope *copy = &r->copies.items[index];
    bool weighted = r->reading->node->parameters[WV_KEY_WEIGHT] != NULL,
         at_corners = wv_flows[flow->design.kind].has_corner_each;
    double share = weighted ? fmax(0.0, own_number(r, index, WV_KEY_WEIGHT, 1.0)) / r->total_weight
                            : 1.0 / r->copies.count;
    copy->slot = at_corners                         ? fabs(flow->design.step)
                 : r->design->spacing == WV_STACKED ? r->reading->scope->slot
                                                    : share * flow->length;
    copy->slot_angle =
        flow->design.kind == WV_FLOW_RING ? share * flow->design.angle / WV_DEGREE : 0.0;
    if (r->design->spacing == WV_STACKED)
        return wv_flow_at(flow, flow->length > 0.0 ? r->used / flow->length : 0.0);
    if (r->design->spacing == WV_GIVEN) {
        double at = own_number(r, index, WV_KEY_AT, 0.0);
        copy->rows.count = isnan(at) ? 0 : copy->rows.count;
        return wv_flow_at(flow, isnan(at) ? 0.0 : at);
    }
    if (at_corners && !weighted)
        return wv_flow_corner(flow, index);
    /* The first of even copies lies at the very start, where the path's own lines allow it. */
    bool from_start = !weighted && (flow->design.kind == WV_FLOW_STRAIGHT ||
                                    (flow->closed && flow->design.kind != WV_FLOW_POLYGON));
    r->used += share;
    return wv_flow_at(flow, r->used - (from_start ? share : 0.5 * share));
}

static wv_pose stack(repeater *r, wv_pose start, wv_box box)
{
    if (box.min.x > box.max.x)
        return start;
    wv_vec2 along = r->design->rotates ? (wv_vec2){1, 0} : start.tangent, size = wv_box_size(box);
    double extent = fabs(along.x) * size.x + fabs(along.y) * size.y,
           middle = r->used + 0.5 * extent;
    r->used += extent + r->gap;
    wv_pose pose = wv_flow_at(&r->flow, r->flow.length > 0.0 ? middle / r->flow.length : 0.0);
    pose.point = wv_step(pose.point, pose.tangent, -wv_dot(wv_box_centre(box), along));
    return pose;
}

static void fit_envelope(repeater *r, int index, int first, double slot)
{
    wv_drawing *out = r->composer->out;
    bool is_below =
        r->design->envelope == WV_BELOW || (r->design->envelope == WV_ALTERNATE && index % 2);
    if (r->design->envelope != WV_NO_ENVELOPE) {
        wv_box box = wv_items_extent(out, first, false);
        double base = box.min.y > box.max.y               ? 0.0
                      : r->design->envelope == WV_CENTRED ? wv_box_centre(box).y
                                                          : box.max.y;
        wv_items_transform(
            out, first, &(cairo_matrix_t){1, 0, 0, is_below ? -1 : 1, 0, is_below ? base : -base});
    }
    double top = r->design->envelope == WV_NO_ENVELOPE || r->design->envelope == WV_CENTRED
                     ? -0.5 * r->clip
                 : is_below ? 0.0
                            : -r->clip,
           width = slot > 0.0 ? slot : 2.0 * r->clip;
    if (r->clip > 0.0)
        wv_items_clip(out, first,
                      wv_box_at((wv_vec2){-0.5 * width, top}, (wv_vec2){width, r->clip}));
}

static bool place_copy(repeater *r, int index)
{
    wv_drawing *out = r->composer->out;
    wv_pose pose = find_slot(r, index);
    const wv_scope *copy = &r->copies.items[index];
    int first = out->items.count;
    if (copy->rows.count == 0)
        return true;
    if (!r->composer->compose_child(r->composer, r->reading->node->children.items[0], copy, NULL))
        return false;
    fit_envelope(r, index, first, copy->slot);
    if (r->design->spacing == WV_STACKED)
        pose = stack(r, pose, wv_items_extent(out, first, false));
    wv_vec2 aim = wv_sub(r->design->toward, pose.point);
    double angle = r->design->envelope == WV_TOWARD ? atan2(aim.x, -aim.y)
                   : r->design->rotates             ? atan2(pose.tangent.y, pose.tangent.x)
                                                    : 0.0;
    cairo_matrix_t matrix = wv_matrix_of((wv_vec2){1, 1}, angle, pose.point);
    if (r->design->connection != WV_UNCONNECTED)
        wv_links_add(out, first, index, &matrix, &r->links);
    wv_items_transform(out, first, &matrix);
    return true;
}

bool wv_compose_repeat(wv_composer *composer, wv_reading *reading, wv_mark_shape *shape)
{
    assert(reading->node->children.count == 1);
    (void)shape;
    wv_drawing *out = composer->out;
    repeater r = {composer,
                  reading,
                  &out->arena,
                  .design = &reading->node->design->repeat,
                  .gap = wv_number_of(reading, WV_KEY_GAP, 0.0),
                  .clip = wv_number_of(reading, WV_KEY_CLIP, 0.0),
                  .total_weight = LEAST_TOTAL_WEIGHT};
    if (!list_copies(&r))
        return false;
    build_flow(&r);
    for (int i = 0; reading->node->parameters[WV_KEY_WEIGHT] && i < r.copies.count; i++)
        r.total_weight += fmax(0.0, own_number(&r, i, WV_KEY_WEIGHT, 1.0));
    int first = out->items.count;
    for (int i = 0; i < r.copies.count; i++)
        if (!place_copy(&r, i))
            return false;
    wv_links_draw(out, first, &r.links, r.design->connection == WV_BY_AREAS, r.design->is_smooth,
                  r.flow.closed);
    if (reading->node->parameters[WV_KEY_STROKE] && r.flow.line.count > 0) {
        wv_draw_figure(
            out, r.flow.line,
            (wv_paint){.stroke = wv_color_of(reading, WV_KEY_STROKE, composer->theme->rule),
                       .width = fabs(wv_number_of(reading, WV_KEY_STROKE_WIDTH, PATH_WIDTH))});
        wv_items_lower_last(out, first);
    }
    return true;
}
