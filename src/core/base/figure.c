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

/* Keeps the side of a line that `inward` points to (Sutherland and Hodgman). */
static wv_subpath cut_ring(wv_arena *arena, wv_subpath ring, wv_vec2 on_line, wv_vec2 inward)
{
    wv_vec2_list kept = {0};
    for (int i = 0; i < ring.count; i++) {
        wv_vec2 a = ring.points[wv_wrap(i - 1, ring.count)], b = ring.points[i];
        double from = wv_dot(wv_sub(a, on_line), inward), to = wv_dot(wv_sub(b, on_line), inward);
        if ((from >= 0.0) != (to >= 0.0))
            WV_PUSH(arena, &kept, wv_lerp(a, b, from / (from - to)));
        if (to >= 0.0)
            WV_PUSH(arena, &kept, b);
    }
    return (wv_subpath){kept.items, kept.count, false, true};
}

wv_figure wv_figure_within(wv_arena *arena, const wv_figure *figure, wv_box box)
{
    if (wv_box_holds(box, wv_figure_box(figure)))
        return *figure;
    wv_figure out = {0};
    for (int r = 0; r < figure->count; r++) {
        wv_subpath ring = cut_ring(arena, figure->items[r], box.min, (wv_vec2){1, 0});
        ring = cut_ring(arena, ring, box.min, (wv_vec2){0, 1});
        ring = cut_ring(arena, ring, box.max, (wv_vec2){-1, 0});
        ring = cut_ring(arena, ring, box.max, (wv_vec2){0, -1});
        if (ring.count >= 3)
            WV_PUSH(arena, &out, ring);
    }
    return out;
}
