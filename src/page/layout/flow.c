#include "page/layout/flow.h"

#include "page/layout/grid_orders.h"

#include <assert.h>

#define STEPS_A_TURN 96 /* straight pieces, in a ring or a spiral */
#define GOLDEN_RATIO 1.618033988749895
#define MOST_STEPS 20000.0   /* in all, to bound the work */
#define SHORTEST_PIECE 1e-12 /* millimetres: a shorter one has no direction */

static void add_point(wv_arena *arena, wv_flow *flow, wv_vec2 point, bool jump)
{
    jump = jump || flow->points.count == 0;
    flow->length += jump ? 0.0 : wv_distance(point, flow->points.items[flow->points.count - 1]);
    if (jump)
        WV_PUSH(arena, &flow->line, (wv_subpath){0});
    flow->line.items[flow->line.count - 1].count++;
    WV_PUSH(arena, &flow->points, point);
    WV_PUSH(arena, &flow->arcs, flow->length);
}

static void add_segments(wv_arena *arena, wv_flow *flow)
{
    const wv_flow_design *d = &flow->design;
    int parts = d->kind == WV_FLOW_DISJOINT ? d->parts : 1;
    for (int part = 0; part < parts; part++) {
        wv_cell_place cell = wv_grid_order(WV_FLOW_SWEEP, part, parts, d->across);
        wv_vec2 start = {cell.column * (d->length + d->step), cell.row * d->height};
        add_point(arena, flow, start, true);
        add_point(arena, flow, wv_step(start, wv_heading(d->direction), d->length), false);
    }
}

static void add_round(wv_arena *arena, wv_flow *flow)
{
    const wv_flow_design *d = &flow->design;
    double sweep = d->kind == WV_FLOW_RING
                       ? d->angle
                       : 2.0 * WV_PI * (d->kind == WV_FLOW_POLYGON ? 1.0 : d->turns);
    int steps =
        d->kind == WV_FLOW_POLYGON
            ? d->sides
            : (int)wv_clamp(ceil(fabs(sweep) / (2.0 * WV_PI) * STEPS_A_TURN), 1.0, MOST_STEPS);
    flow->closed = d->kind == WV_FLOW_POLYGON ||
                   (d->kind == WV_FLOW_RING && fabs(fabs(sweep) - 2.0 * WV_PI) < WV_TINY);
    for (int i = 0; i <= steps; i++) {
        double t = (double)i / steps, radius = d->radius;
        if (d->kind == WV_FLOW_SPIRAL)
            radius = d->inner_radius + t * (d->radius - d->inner_radius);
        else if (d->kind == WV_FLOW_GOLDEN_SPIRAL)
            radius *= pow(GOLDEN_RATIO, 4.0 * fabs(d->turns) * (t - 1.0));
        add_point(arena, flow, wv_scale(wv_heading(d->start + t * sweep), radius), false);
    }
}

static void add_figure(wv_arena *arena, wv_flow *flow)
{
    assert(flow->design.figure);
    const wv_figure *figure = flow->design.figure;
    for (int s = 0; s < figure->count; s++)
        for (int i = 0; i < figure->items[s].count; i++)
            add_point(arena, flow, figure->items[s].points[i], i == 0);
    flow->closed = figure->count == 1 && figure->items[0].closed;
}

static void add_cells(wv_arena *arena, wv_flow *flow)
{
    const wv_flow_design *d = &flow->design;
    for (int i = 0; i < d->count; i++) {
        wv_cell_place cell = wv_grid_order(d->kind, i, d->count, d->across);
        wv_vec2 point = d->kind == WV_FLOW_ZIGZAG
                            ? (wv_vec2){i * d->step, -(i % 2) * d->height}
                            : (wv_vec2){cell.column * d->step, cell.row * d->height};
        add_point(arena, flow, point, d->kind == WV_FLOW_SWEEP && cell.column == 0);
    }
}

void wv_flow_build(wv_arena *arena, wv_flow_design design, wv_flow *out)
{
    *out = (wv_flow){.design = design};
    wv_flow_kind kind = design.kind;
    static void (*const add_points[])(wv_arena *, wv_flow *) = {[WV_OF_SEGMENTS] = add_segments,
                                                                [WV_ROUND_A_CENTRE] = add_round,
                                                                [WV_OF_A_FIGURE] = add_figure,
                                                                [WV_THROUGH_CELLS] = add_cells};
    add_points[wv_flows[kind].form](arena, out);
    assert(out->arcs.count == out->points.count);
    for (int s = 0, first = 0; s < out->line.count; first += out->line.items[s++].count)
        out->line.items[s].points = out->points.items + first;
    if (kind == WV_FLOW_RING)
        out->length = fabs(design.radius * design.angle);
}

static wv_vec2 direction_of(wv_vec2 from, wv_vec2 to)
{
    return wv_distance(from, to) > SHORTEST_PIECE ? wv_unit(wv_sub(to, from)) : (wv_vec2){1, 0};
}

wv_pose wv_flow_at(const wv_flow *flow, double t)
{
    const wv_flow_design *d = &flow->design;
    if (d->kind == WV_FLOW_RING) { /* exactly, and also with no radius */
        double angle = d->start + t * d->angle;
        return (wv_pose){wv_scale(wv_heading(angle), d->radius), wv_heading(angle + 0.5 * WV_PI)};
    }
    if (flow->points.count < 2)
        return (wv_pose){flow->points.count ? flow->points.items[0] : (wv_vec2){0, 0}, {1, 0}};
    double arc = (flow->closed ? t - floor(t) : t) * flow->length;
    int i = wv_clamp_int(wv_find_interval(flow->arcs.items, flow->arcs.count, arc + WV_TINY), 0,
                         flow->points.count - 2);
    wv_vec2 tangent = direction_of(flow->points.items[i], flow->points.items[i + 1]);
    return (wv_pose){wv_step(flow->points.items[i], tangent, arc - flow->arcs.items[i]), tangent};
}

wv_pose wv_flow_corner(const wv_flow *flow, int index)
{
    assert(index >= 0 && index < flow->points.count);
    const wv_vec2 *points = flow->points.items;
    bool leads_on =
        index + 1 < flow->points.count && flow->arcs.items[index + 1] > flow->arcs.items[index];
    return (wv_pose){points[index],
                     leads_on ? direction_of(points[index], points[index + 1])
                              : direction_of(points[wv_max_int(index - 1, 0)], points[index])};
}
