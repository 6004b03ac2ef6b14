/* Outlines to fill or stroke. They are filled by the even-odd rule, so winding does not matter. */
#pragma once

#include "core/base/vec2.h"

typedef struct wv_subpath {
    wv_vec2 *points;
    int count;
    bool curved; /* then the points are those of cubic Béziers, 3 for each and one more */
    bool closed;
} wv_subpath;

typedef WV_LIST(wv_subpath) wv_figure;

static inline wv_vec2 wv_box_size(wv_box box)
{
    return wv_sub(box.max, box.min);
}
static inline wv_vec2 wv_box_centre(wv_box box)
{
    return wv_lerp(box.min, box.max, 0.5);
}
static inline wv_box wv_box_at(wv_vec2 corner, wv_vec2 size)
{
    return (wv_box){corner, wv_add(corner, size)};
}
static inline wv_box wv_box_moved(wv_box box, wv_vec2 by)
{
    return (wv_box){wv_add(box.min, by), wv_add(box.max, by)};
}
static inline wv_box wv_box_union(wv_box a, wv_box b)
{
    return (wv_box){{wv_min(a.min.x, b.min.x), wv_min(a.min.y, b.min.y)},
                    {wv_max(a.max.x, b.max.x), wv_max(a.max.y, b.max.y)}};
}
static inline bool wv_box_holds(wv_box outer, wv_box inner)
{
    return wv_boxes_meet(outer, (wv_box){inner.max, inner.min});
}

/* Of the points, control points included. */
wv_box wv_figure_box(const wv_figure *figure);

/* From a point to the nearest side of a figure without curves; negative outside it. */
double wv_figure_depth(const wv_figure *figure, wv_vec2 point);

/* Turns y round. */
void wv_figure_flip(const wv_figure *figure);

/* What a box leaves of closed rings without curves. It may share their points. */
wv_figure wv_figure_within(wv_arena *arena, const wv_figure *figure, wv_box box);
