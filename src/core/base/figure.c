#include "core/base/figure.h"

wv_box wv_figure_box(const wv_figure *figure)
{
    wv_box box = WV_EMPTY_BOX;
    for (int i = 0; i < figure->count; i++)
        box = wv_box_union(box, wv_box_of(figure->items[i].points, figure->items[i].count));
    return box;
}

double wv_figure_depth(const wv_figure *figure, wv_vec2 point)
{
    bool inside = false;
    double least = INFINITY;
    for (int r = 0; r < figure->count; r++) {
        const wv_subpath *ring = &figure->items[r];
        for (int i = 0, before = ring->count - 1; i < ring->count; before = i++) {
            wv_vec2 a = ring->points[before], b = ring->points[i];
            inside ^= wv_ray_crosses(point, a, b);
            if (wv_boxes_meet(wv_box_grown((wv_box){point, point}, least),
                              wv_box_with((wv_box){a, a}, b)))
                least = wv_min(least, wv_segment_distance(point, a, b));
        }
    }
    return inside ? least : -least;
}

void wv_figure_flip(const wv_figure *figure)
{
    for (int r = 0; r < figure->count; r++)
        for (int i = 0; i < figure->items[r].count; i++)
            figure->items[r].points[i].y *= -1.0;
}
