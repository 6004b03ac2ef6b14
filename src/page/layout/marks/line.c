#include "page/layout/marks/shape.h"

bool wv_compose_line(wv_composer *c, wv_reading *r, wv_mark_shape *shape)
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
    *shape = (wv_mark_shape){
        wv_figure_of_points(c->out, points, 4, true, false), true, end, {1, 1}, true};
    return wv_paint_shape(c, r, shape);
}
