#include "page/layout/marks/shape.h"

bool wv_compose_icon(wv_composer *c, wv_reading *r, wv_mark_shape *shape)
{
    (void)shape;
    const wv_parameter *fill = r->node->parameters[WV_KEY_FILL];
    return wv_add_stamp(
        c, r,
        (wv_stamp_request){.size = wv_number_of(r, WV_KEY_SIZE, r->node->levels->size),
                           .has_color = fill != NULL,
                           .color = wv_color_of(r, WV_KEY_FILL, (wv_color){0})},
        (wv_vec2){0, 0});
}
