#include "media/canvas/transform.h"
#include "page/layout/marks/shape.h"

bool wv_compose_path(wv_composer *c, wv_reading *r, wv_mark_shape *shape)
{
    const wv_figure *source = &r->node->design->figure;
    shape->is_open = true;
    double factor = 1.0;
    if (r->node->parameters[WV_KEY_SIZE]) {
        wv_vec2 size = wv_box_size(wv_figure_extent(source));
        factor = wv_number_of(r, WV_KEY_SIZE, WV_DEFAULT_MARK_SIZE) /
                 wv_max(WV_TINY, wv_max(size.x, size.y));
    }
    for (int s = 0; s < source->count; s++) {
        wv_vec2_list path = {
            WV_COPY(&c->out->arena, wv_vec2, source->items[s].points, source->items[s].count),
            source->items[s].count, 0};
        for (int i = 0; i < path.count; i++)
            shape->tip = path.items[i] = wv_scale(path.items[i], factor);
        wv_add_to_shape(c, shape, path, true, source->items[s].closed);
        shape->is_open = shape->is_open && !source->items[s].closed;
    }
    shape->has_tip = shape->is_open;
    return wv_paint_shape(c, r, shape);
}
