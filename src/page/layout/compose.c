/* The tree of GlyphWeaver's containers (sections 4.1 and 4.2): each node draws in coordinates of
 * its own, and is then scaled, turned and moved into its parent's. */
#include "page/layout/compose.h"

#include "media/canvas/transform.h"
#include "page/layout/anchors.h"
#include "page/layout/filters.h"

#define MISSING_LINE_WIDTH 0.18    /* millimetres: thinner than any mark's own */
#define MISSING_TEXT_OPACITY 0.3F  /* of its own */
#define MISSING_TRANSPARENCY 0.75F /* of a picture */

static wv_compose_mark *const marks[WV_NODE_TYPES] = {
#define WV_MARK(id, compose, ...) compose,
#include "page/design/marks.def"
#undef WV_MARK
};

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
            item->text.style.color[WV_ALPHA] *= MISSING_TEXT_OPACITY;
        else
            item->transparency = MISSING_TRANSPARENCY;
    }
}

bool wv_compose(wv_composer *c, const wv_node *node, const wv_scope *scope, wv_vec2 *tip)
{
    if (node->children.count == 0 && !wv_count_marks(c, node, 1, 0))
        return false;
    c->compose_child = wv_compose;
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
    bool ok = marks[node->design->type](c, &r, &shape) && !r.failed;
    if (ok && !shape.has_tip && (tip || node->design->anchor == WV_TIP))
        shape.tip =
            wv_anchor_point(WV_TOP, wv_items_extent(c->out, first, false), shape.tip, shape.tip);
    wv_vec2 pivot =
        node->design->anchor == WV_ORIGIN
            ? (wv_vec2){0, 0}
            : wv_anchor_point(node->design->anchor, wv_items_extent(c->out, first, false),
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
