#include "page/layout/marks/shape.h"

#include "media/canvas/transform.h"

#define LINE_WIDTH 0.3      /* millimetres: about a pixel of a screen */
#define SMALLEST_STAMP 0.05 /* millimetres: below a pixel of any medium */
#define THINNEST_STAMP 0.01 /* of its length: a thinner figure has no room for waves */

wv_vec2 wv_size_of_mark(wv_reading *r, double usual_width, double aspect, wv_mark_shape *shape)
{
    double side = wv_number_of(r, WV_KEY_SIZE, WV_DEFAULT_MARK_SIZE);
    wv_vec2 size = {wv_number_of(r, WV_KEY_WIDTH, usual_width > 0.0 ? usual_width : side),
                    wv_number_of(r, WV_KEY_HEIGHT, aspect * side)};
    shape->mirror = (wv_vec2){size.x < 0.0 ? -1 : 1, size.y < 0.0 ? -1 : 1};
    return (wv_vec2){fabs(size.x), fabs(size.y)};
}

void wv_add_to_shape(wv_composer *c, wv_mark_shape *shape, wv_vec2_list path, bool curved,
                     bool closed)
{
    WV_PUSH(&c->out->arena, &shape->figure, (wv_subpath){path.items, path.count, curved, closed});
}

bool wv_add_stamp(wv_composer *c, wv_reading *r, wv_stamp_request request, wv_vec2 centre)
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

bool wv_paint_shape(wv_composer *c, wv_reading *r, const wv_mark_shape *shape)
{
    const wv_node *node = r->node;
    const wv_color none = {0};
    wv_paint paint = {.fill = wv_color_of(r, WV_KEY_FILL, shape->is_open ? none : c->theme->accent),
                      .stroke = wv_color_of(
                          r, WV_KEY_STROKE,
                          shape->is_open && !node->parameters[WV_KEY_FILL] ? c->theme->ink : none),
                      .width = fabs(wv_number_of(r, WV_KEY_STROKE_WIDTH, LINE_WIDTH)),
                      .nonzero = !node->design->is_even_odd,
                      .flat_ends = node->design->has_flat_ends,
                      .sharp_joins = node->design->has_sharp_joins};
    if (wv_marks[node->design->type].is_stroke && node->parameters[WV_KEY_FILL]) {
        paint.stroke = node->parameters[WV_KEY_STROKE] ? paint.stroke : paint.fill;
        paint.fill = none;
    }
    wv_box box = wv_figure_extent(&shape->figure);
    wv_vec2 size = wv_box_size(box);
    if (!node->levels || paint.fill[WV_ALPHA] == 0.0F ||
        !(wv_min(size.x, size.y) > THINNEST_STAMP * wv_max(size.x, size.y))) {
        wv_draw_figure(c->out, shape->figure, paint);
        return true;
    }
    return wv_add_stamp(c, r,
                        (wv_stamp_request){.figure = &shape->figure,
                                           .frame = box,
                                           .nonzero = paint.nonzero,
                                           .has_color = true,
                                           .color = paint.fill,
                                           .size = wv_max(size.x, size.y)},
                        wv_box_centre(box));
}
