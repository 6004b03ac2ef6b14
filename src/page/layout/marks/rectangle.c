#include "core/curve/curve_set.h"
#include "media/formats/path_data.h"
#include "page/layout/marks/shape.h"

#define BAR_SHARE 0.8 /* of its slot in a repeat, which leaves a gap between bars */

static wv_vec2_list rounded_box(wv_arena *arena, wv_box box, double radius)
{
    wv_box inner = wv_box_grown(box, -radius);
    wv_vec2_list path = {0};
    for (int corner = 0; corner < 4; corner++) {
        wv_vec2 centre = {corner == 1 || corner == 2 ? inner.min.x : inner.max.x,
                          corner < 2 ? inner.max.y : inner.min.y};
        double start = 0.5 * WV_PI * corner;
        wv_path_line_to(arena, &path, wv_step(centre, (wv_vec2){cos(start), sin(start)}, radius));
        wv_path_arc(arena, &path, centre, (wv_vec2){radius, radius}, 0.0, start, 0.5 * WV_PI);
    }
    return path;
}

bool wv_compose_rectangle(wv_composer *c, wv_reading *r, wv_mark_shape *shape)
{
    double bar = r->node->parameters[WV_KEY_SIZE] ? 0.0 : BAR_SHARE * r->scope->slot;
    wv_vec2 size = wv_size_of_mark(r, bar, 1.0, shape);
    wv_box box = wv_box_at(wv_scale(size, -0.5), size);
    if (r->node->parameters[WV_KEY_Y2]) {
        double top = wv_number_of(r, WV_KEY_Y, 0.0) - wv_number_of(r, WV_KEY_Y2, 0.0);
        box = (wv_box){{box.min.x, wv_min(top, 0.0)}, {box.max.x, wv_max(top, 0.0)}};
    }
    double radius = wv_min(wv_number_of(r, WV_KEY_CORNER_RADIUS, 0.0),
                           0.5 * wv_min(wv_box_size(box).x, wv_box_size(box).y));
    if (radius > 0.0)
        wv_add_to_shape(c, shape, rounded_box(&c->out->arena, box, radius), true, true);
    else
        shape->figure = wv_figure_of_box(c->out, box);
    return wv_paint_shape(c, r, shape);
}
