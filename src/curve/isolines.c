/* Marching squares on a distance field. */
#include "curve/distance_field.h"

#include <stdint.h>

enum {
    INSIDE = 1,
    DEEP = 2,
    VISITED = 4 /* the link from this node to the west */
};

static wv_vec2 node_point(const wv_distance_field *field, int node)
{
    int row = node / field->width;
    return wv_step(field->origin, (wv_vec2){node - row * field->width, row}, field->cell);
}

static double depth_at(const wv_distance_field *field, const uint8_t *marks, int node)
{
    double distance = wv_nearest_to(field, node_point(field, node)).distance;
    return marks[node] & INSIDE ? distance : -distance;
}

static void mark_nodes(const wv_distance_field *field, double depth, uint8_t *marks)
{
    const wv_site *sites = field->sites.items;
    for (int i = 0; i < field->sites.count; i++) {
        wv_vec2 a = wv_scale(wv_sub(sites[i].point, field->origin), 1.0 / field->cell);
        wv_vec2 b = wv_scale(wv_sub(sites[sites[i].next].point, field->origin), 1.0 / field->cell);
        for (int y = (int)wv_min(a.y, b.y) + 1; y <= (int)wv_max(a.y, b.y); y++)
            marks[y * field->width + (int)(a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x)) + 1] ^=
                INSIDE;
    }
    for (int y = 0; y < field->height; y++) {
        for (int x = 1, node = y * field->width + 1; x < field->width; x++, node++) {
            marks[node] ^= marks[node - 1] & INSIDE;
            if (!(marks[node] & INSIDE))
                continue;
            /* The grid's own site is never too near, and seldom a cell too far. */
            double rough = wv_distance(wv_step(field->origin, (wv_vec2){x, y}, field->cell),
                                       sites[field->nearest[node]].point);
            if (rough > depth + field->cell ||
                (rough > depth && depth_at(field, marks, node) > depth))
                marks[node] |= DEEP;
        }
    }
}

/* Walks along the links from a deep node to a shallow one, keeping the deep ones on the right. */
static bool follow(wv_arena *arena, const wv_distance_field *field, double depth, uint8_t *marks,
                   int start, wv_vec2_list *line)
{
    const int steps[4] = {-1, -field->width, 1, field->width}; /* clockwise from the west */
    const wv_vec2 offsets[4] = {{-1, 0}, {0, -1}, {1, 0}, {0, 1}};
    int node = start, outward = 0;
    do {
        double inner = depth_at(field, marks, node),
               outer = depth_at(field, marks, node + steps[outward]);
        double t = inner > outer ? wv_clamp((inner - depth) / (inner - outer), 0.02, 0.98) : 0.5;
        int row = node / field->width;
        wv_vec2 point = wv_step((wv_vec2){node - row * field->width, row}, offsets[outward], t);
        if ((line->count == 0 || wv_distance(point, line->items[line->count - 1]) > 0.3) &&
            !WV_PUSH(arena, line, point))
            return false;
        if (outward == 0)
            marks[node] |= VISITED;
        int forward = (outward + 1) % 4, ahead = node + steps[forward];
        if (!(marks[ahead] & DEEP)) {
            outward = forward;
        } else if (marks[ahead + steps[outward]] & DEEP) {
            node = ahead + steps[outward];
            outward = (outward + 3) % 4;
        } else {
            node = ahead;
        }
    } while (node != start || outward != 0);
    if (line->count > 1 && wv_distance(line->items[0], line->items[line->count - 1]) <= 0.3)
        line->count--;
    return true;
}

bool wv_find_isolines(wv_arena *arena, const wv_distance_field *field, double depth,
                      wv_isolines *out)
{
    *out = (wv_isolines){0};
    uint8_t *marks = WV_NEW(arena, uint8_t, field->width * field->height);
    if (!marks)
        return false;
    mark_nodes(field, depth, marks);
    for (int node = 1; node < field->width * field->height; node++) {
        if ((marks[node] & (DEEP | VISITED)) != DEEP || marks[node - 1] & DEEP)
            continue;
        wv_vec2_list line = {0};
        if (!follow(arena, field, depth, marks, node, &line) || !WV_PUSH(arena, out, line))
            return false;
    }
    return true;
}
