#include "page/layout/marks/shape.h"

bool wv_compose_ellipse(wv_composer *c, wv_reading *r, wv_mark_shape *shape)
{
    wv_vec2 size = wv_size_of_mark(r, 0.0, 1.0, shape);
    shape->figure = wv_figure_of_circle(c->out, (wv_vec2){0, 0}, 0.5);
    wv_subpath *path = shape->figure.items;
    for (int i = 0; i < path->count; i++)
        path->points[i] = (wv_vec2){path->points[i].x * size.x, path->points[i].y * size.y};
    return wv_paint_shape(c, r, shape);
}
