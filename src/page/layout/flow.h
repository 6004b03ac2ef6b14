/* The paths that a repeat's copies follow (Jackson and others, the path-based design model). As in
 * its section 4, a path is piecewise linear and may jump; but places on a ring are exact. */
#pragma once

#include "core/base/figure.h"
#include "page/design/flow_kind.h"

/* Angles are radians, clockwise from the top. Each kind reads only what it needs. */
typedef struct wv_flow_design {
    wv_flow_kind kind;
    int count, sides, parts, across;
    double step, length, height, direction, radius, inner_radius, start, angle, turns;
    const wv_figure *figure; /* without curves: the svg path, or the points */
} wv_flow_design;

typedef struct wv_flow {
    wv_flow_design design;
    wv_vec2_list points;
    wv_double_list arcs; /* at each point; a jump adds nothing */
    wv_figure line;      /* the same points, parted at the jumps */
    double length;
    bool closed;
} wv_flow;

typedef struct wv_pose {
    wv_vec2 point, tangent;
} wv_pose;

void wv_flow_build(wv_arena *arena, wv_flow_design design, wv_flow *out);

/* `t` runs from 0 to 1 along the path; past its ends the path goes straight on, or round again. */
wv_pose wv_flow_at(const wv_flow *flow, double t);
wv_pose wv_flow_corner(const wv_flow *flow, int index);

static inline wv_vec2 wv_heading(double angle)
{
    return (wv_vec2){sin(angle), -cos(angle)};
}
