/* Lines that follow the picture's shading, and keep clear of the curves that are there. */
#pragma once

#include "core/curve/curve_set.h"
#include "glyph/trace/cells.h"
#include "glyph/trace/segmentation.h"

typedef struct wv_flow {
    const wv_segmentation *s;
    wv_cells tensors; /* the smoothed structure tensor of each 2 x 2 pixels: xx, xy, yy */
    uint8_t *taken;   /* pixels too near a curve for another */
    uint8_t *claimed; /* pixels that a line of this round already serves */
} wv_flow;

/* Has no directions yet. */
void wv_flow_create(wv_arena *arena, const wv_segmentation *s, wv_flow *out);

/* Reads them from the pixels that are not taken, so the outlines must be marked by now. */
void wv_flow_find_directions(wv_arena *arena, wv_flow *flow);

/* Sets `mask` within `radius` of the points. */
void wv_flow_mark(const wv_flow *flow, uint8_t *mask, const wv_vec2_list *points, double radius);

/* Decides whether a line goes on at `point`, which it may move sideways. */
typedef bool wv_guide(const void *context, wv_vec2 *point, wv_vec2 normal);

/* Replaces `out` by points a pixel apart, both ways from `start` along a line of even colour. */
void wv_flow_follow(wv_arena *arena, const wv_flow *flow, wv_vec2 start, wv_guide *guide,
                    const void *context, wv_vec2_list *out);

/* The unit direction in which colour changes least. */
wv_vec2 wv_flow_direction(const wv_flow *flow, wv_vec2 point);
