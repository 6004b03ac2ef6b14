/* The curves of a picture as straight pieces in pixels, clipped to it. */
#pragma once

#include "core/base/error.h"
#include "core/curve/curve_set.h"

/* A curve set and the pixels that show it: a point lands at point * scale + offset. */
typedef struct wv_scene {
    const wv_curve_set *set;
    int width, height;
    double scale;
    wv_vec2 offset;
} wv_scene;

/* The whole of `set` with `pixels` on its longer side; 0 keeps its own size. */
bool wv_scene_fit(const wv_curve_set *set, int pixels, wv_scene *out, wv_error *error);

typedef struct wv_edge {
    wv_vec2 from, to;
    double from_position, to_position;
    const wv_curve *curve;
} wv_edge;

typedef struct wv_edges {
    int width, height;
    WV_LIST(wv_edge) list;
    double length; /* in all, along rows plus along columns */
} wv_edges;

bool wv_edges_flatten(wv_arena *arena, const wv_scene *scene, wv_edges *out, wv_error *error);

static inline double wv_edge_position(const wv_edge *edge, double t)
{
    return edge->from_position + t * (edge->to_position - edge->from_position);
}
