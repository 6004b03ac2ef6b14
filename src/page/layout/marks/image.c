#include "page/layout/marks/shape.h"

#define SMALLEST_SIDE 1e-3 /* millimetres; cairo cannot invert a smaller scale */

bool wv_compose_image(wv_composer *c, wv_reading *r, wv_mark_shape *shape)
{
    (void)shape;
    const wv_image *image = &r->node->image;
    double aspect = (double)image->height / image->width,
           width = wv_number_of(r, WV_KEY_SIZE, WV_DEFAULT_MARK_SIZE) / wv_max(1.0, aspect);
    double height = wv_number_of(r, WV_KEY_HEIGHT, NAN);
    width = wv_number_of(r, WV_KEY_WIDTH, isnan(height) ? width : height / aspect);
    wv_vec2 size = {width, isnan(height) ? width * aspect : height};
    if (size.x > SMALLEST_SIDE && size.y > SMALLEST_SIDE)
        wv_drawing_add(c->out, (wv_item){.kind = WV_ITEM_IMAGE,
                                         .image = {*image, wv_box_at(wv_scale(size, -0.5), size)}});
    return true;
}
