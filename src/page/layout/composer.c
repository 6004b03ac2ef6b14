#include "page/layout/composer.h"

#include "core/base/random.h"
#include "media/canvas/transform.h"
#include "media/canvas/typeset.h"

#include <string.h>

#define LINE_WIDTH 0.3
#define MISSING_LINE_WIDTH 0.18
#define TEXT_SIZE 3.0
#define SMALLEST_STAMP 0.05

wv_vec2 wv_anchor_point(wv_anchor anchor, wv_box box, wv_vec2 origin, wv_vec2 tip)
{
    static const wv_vec2 shares[WV_ANCHORS] = {{0, 0},   {0.5, 0.5}, {0.5, 0}, {0.5, 1}, {0, 0.5},
                                               {1, 0.5}, {0, 0},     {1, 0},   {0, 1},   {1, 1}};
    if (anchor == WV_ORIGIN || anchor == WV_TIP || box.min.x > box.max.x)
        return anchor == WV_TIP ? tip : origin;
    return wv_add(box.min, (wv_vec2){shares[anchor].x * wv_box_size(box).x,
                                     shares[anchor].y * wv_box_size(box).y});
}

static bool has_choice(const wv_node *node, const char *key, const char *choice)
{
    const char *given = wv_json_text_at(node->json, key);
    return given && strcmp(given, choice) == 0;
}

static bool add_stamp(wv_composer *c, wv_reading *r, wv_stamp_request request, wv_vec2 centre)
{
    request.node = r->node;
    request.variables = wv_variables_of(r);
    request.magnification = c->magnification;
    request.is_missing = r->missing;
    request.has_halo = c->has_halo && !r->node->parent;
    r->missing = false; /* the stamp shows it */
    if (request.size < SMALLEST_STAMP || r->failed)
        return true;
    const wv_stamp *stamp = c->stamp_for(c->stamps, &request, c->error);
    if (stamp)
        wv_draw_stamp(c->out, stamp, centre);
    return stamp != NULL;
}

static bool compose_icon(wv_composer *c, wv_reading *r)
{
    const wv_parameter *fill = r->node->parameters[WV_KEY_FILL];
    return add_stamp(c, r,
                     (wv_stamp_request){.size = wv_number_of(r, WV_KEY_SIZE, r->node->levels->size),
                                        .has_color = fill != NULL,
                                        .color = wv_color_of(r, WV_KEY_FILL, (wv_color){0})},
                     (wv_vec2){0, 0});
}

static bool compose_shape(wv_composer *c, wv_reading *r, wv_mark_shape *shape)
{
    const wv_node *node = r->node;
    *shape = wv_shape_of_mark(c->out, r);
    const wv_color none = {0};
    wv_paint paint = {.fill = wv_color_of(r, WV_KEY_FILL, shape->is_open ? none : c->theme->accent),
                      .stroke = wv_color_of(
                          r, WV_KEY_STROKE,
                          shape->is_open && !node->parameters[WV_KEY_FILL] ? c->theme->ink : none),
                      .width = fabs(wv_number_of(r, WV_KEY_STROKE_WIDTH, LINE_WIDTH)),
                      .nonzero = !has_choice(node, "fill-rule", "evenodd"),
                      .flat_ends = has_choice(node, "stroke-cap", "butt"),
                      .sharp_joins = has_choice(node, "stroke-join", "miter")};
    if ((node->type == WV_NODE_LINE || node->type == WV_NODE_WAVE) &&
        node->parameters[WV_KEY_FILL]) { /* these have no inside */
        paint.stroke = node->parameters[WV_KEY_STROKE] ? paint.stroke : paint.fill;
        paint.fill = none;
    }
    wv_box box = wv_figure_extent(&shape->figure);
    wv_vec2 size = wv_box_size(box);
    if (!node->levels || paint.fill[WV_ALPHA] == 0.0F ||
        !(wv_min(size.x, size.y) > 0.01 * wv_max(size.x, size.y))) {
        wv_draw_figure(c->out, shape->figure, paint);
        return true;
    }
    return add_stamp(c, r,
                     (wv_stamp_request){.figure = &shape->figure,
                                        .frame = box,
                                        .nonzero = paint.nonzero,
                                        .has_color = true,
                                        .color = paint.fill,
                                        .size = wv_max(size.x, size.y)},
                     wv_box_centre(box));
}

static void compose_text(wv_composer *c, wv_reading *r)
{
    wv_text_style style = {.color = wv_color_of(r, WV_KEY_FILL, c->theme->ink),
                           .size = wv_min(wv_number_of(r, WV_KEY_SIZE, TEXT_SIZE), 200.0),
                           .bold = wv_json_flag_at(r->node->json, "bold", false),
                           .align = WV_ALIGN_CENTRE};
    const char *text = wv_text_of(r, &c->out->arena);
    int first = c->out->items.count;
    if (style.size > 0.05)
        wv_items_move(
            c->out, first,
            (wv_vec2){0.0, -0.5 * wv_draw_text(c->out, text, style, (wv_vec2){0, 0}, INFINITY)});
}

static void compose_image(wv_composer *c, wv_reading *r)
{
    const wv_image *image = &r->node->image;
    double aspect = (double)image->height / image->width,
           width = wv_number_of(r, WV_KEY_SIZE, WV_DEFAULT_MARK_SIZE) / wv_max(1.0, aspect);
    double height = wv_number_of(r, WV_KEY_HEIGHT, NAN);
    width = wv_number_of(r, WV_KEY_WIDTH, isnan(height) ? width : height / aspect);
    wv_vec2 size = {width, isnan(height) ? width * aspect : height};
    if (size.x > 1e-3 && size.y > 1e-3)
        wv_drawing_add(c->out, (wv_item){.kind = WV_ITEM_IMAGE,
                                         .image = {*image, wv_box_at(wv_scale(size, -0.5), size)}});
}

typedef struct member {
    int first, end;
    wv_vec2 origin, tip;
} member;

/* Lends the functions that work up to a drawing's end a shorter drawing. */
static wv_box extent_of(const wv_drawing *drawing, const member *m)
{
    return wv_items_extent(&(wv_drawing){.items = {drawing->items.items, m->end, 0}}, m->first,
                           false);
}

static bool compose_group(wv_composer *c, const wv_node *node, const wv_scope *scope)
{
    wv_drawing *out = c->out;
    member *members = node->ties.count ? WV_NEW(&out->arena, member, node->children.count) : NULL;
    for (int i = 0; i < node->children.count; i++) {
        wv_scope own = *scope;
        own.seed = wv_hash_number((uint64_t)i, scope->seed);
        member m = {.first = out->items.count};
        if (!wv_compose(c, node->children.items[i], &own, members ? &m.tip : NULL))
            return false;
        m.end = out->items.count;
        if (members)
            members[i] = m;
    }
    for (const wv_tie *tie = node->ties.items; members && tie != WV_END(node->ties); tie++) {
        member *moved = &members[tie->child], *target = &members[tie->to];
        wv_vec2 offset = wv_sub(
            wv_add(wv_anchor_point(tie->at, extent_of(out, target), target->origin, target->tip),
                   tie->offset),
            wv_anchor_point(tie->anchor, extent_of(out, moved), moved->origin, moved->tip));
        int count = out->items.count;
        out->items.count = moved->end;
        wv_items_move(out, moved->first, offset);
        out->items.count = count;
        moved->origin = wv_add(moved->origin, offset);
        moved->tip = wv_add(moved->tip, offset);
    }
    return true;
}

/* A mark without its value is a dashed outline, which no value gives. */
static void show_as_missing(const wv_composer *c, int first)
{
    for (int i = first; i < c->out->items.count; i++) {
        wv_item *item = &c->out->items.items[i];
        if (item->kind == WV_ITEM_FIGURE)
            item->figure.paint = (wv_paint){.stroke = c->theme->muted,
                                            .width = MISSING_LINE_WIDTH,
                                            .dashed = true,
                                            .flat_ends = true};
        else if (item->kind == WV_ITEM_TEXT)
            item->text.style.color[WV_ALPHA] *= 0.3F;
        else
            item->transparency = 0.75F;
    }
}

static bool compose_content(wv_composer *c, wv_reading *r, wv_mark_shape *shape)
{
    switch (r->node->type) {
    case WV_NODE_ICON:
        return compose_icon(c, r);
    case WV_NODE_REPEAT:
        return wv_compose_repeat(c, r);
    case WV_NODE_GROUP:
        return compose_group(c, r->node, r->scope);
    case WV_NODE_TEXT:
        compose_text(c, r);
        return true;
    case WV_NODE_IMAGE:
        compose_image(c, r);
        return true;
    default:
        return compose_shape(c, r, shape);
    }
}

bool wv_compose(wv_composer *c, const wv_node *node, const wv_scope *scope, wv_vec2 *tip)
{
    if (node->children.count == 0 && ++c->marks > WV_MAX_MARKS)
        return WV_FAIL(c->error, WV_ERROR_LIMIT,
                       "%s: a page would have more than %d marks; lower the counts", node->place,
                       WV_MAX_MARKS);
    wv_reading r = {.tree = c->tree, .node = node, .scope = scope, .error = c->error};
    double factor = wv_number_of(&r, WV_KEY_SCALE, 1.0), above = c->magnification;
    wv_vec2 scale = {factor * wv_number_of(&r, WV_KEY_SCALE_X, 1.0),
                     factor * wv_number_of(&r, WV_KEY_SCALE_Y, 1.0)};
    wv_vec2 offset = {wv_number_of(&r, WV_KEY_X, 0.0), -wv_number_of(&r, WV_KEY_Y, 0.0)};
    double angle = wv_number_of(&r, WV_KEY_ROTATION, 0.0) * WV_PI / 180.0,
           opacity = wv_number_of(&r, WV_KEY_OPACITY, 1.0);
    int first = c->out->items.count;
    wv_mark_shape shape = {.mirror = {1, 1}};
    c->magnification *= wv_max(fabs(scale.x), fabs(scale.y));
    bool ok = compose_content(c, &r, &shape) && !r.failed;
    if (ok && !shape.has_tip && (tip || node->anchor == WV_TIP))
        shape.tip =
            wv_anchor_point(WV_TOP, wv_items_extent(c->out, first, false), shape.tip, shape.tip);
    wv_vec2 pivot = node->anchor == WV_ORIGIN
                        ? (wv_vec2){0, 0}
                        : wv_anchor_point(node->anchor, wv_items_extent(c->out, first, false),
                                          shape.tip, shape.tip);
    ok = ok && (r.missing || wv_apply_filters(c, node, first));
    c->magnification = above;
    cairo_matrix_t matrix =
        wv_matrix_of((wv_vec2){scale.x * shape.mirror.x, scale.y * shape.mirror.y}, angle, offset);
    cairo_matrix_translate(&matrix, -pivot.x, -pivot.y);
    if (matrix.xx != 1.0 || matrix.yy != 1.0 || matrix.x0 != 0.0 || matrix.y0 != 0.0)
        wv_items_transform(c->out, first, &matrix);
    if (r.missing)
        show_as_missing(c, first);
    else
        wv_items_fade(c->out, first, opacity);
    if (tip)
        *tip = wv_matrix_apply(&matrix, shape.tip);
    return ok;
}
