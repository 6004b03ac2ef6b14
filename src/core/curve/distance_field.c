#include "core/curve/distance_field.h"

#include <assert.h>

/* In cells. */
#define RIM 2.0         /* beyond the margin, so that the outermost nodes are outside */
#define FAR_AWAY 1e9F   /* where a node's site lies until it has one */
#define UNREACHED 1e17F /* squared; below FAR_AWAY's square, so that no node takes that site */
#define TOUCHING 0.15   /* a ray this near to a polygon has met it */

/* Touching distances, so that a ray clears the polygon that it starts on. */
#define HEAD_START 4.0

void wv_sites_add_loop(wv_arena *arena, wv_site_list *sites, const wv_vec2 *points, int count)
{
    int first = sites->count;
    for (int i = 0; i < count; i++)
        WV_PUSH(arena, sites,
                (wv_site){points[i], first + wv_wrap(i - 1, count), first + wv_wrap(i + 1, count)});
}

void wv_sites_add_path(wv_arena *arena, wv_site_list *sites, const wv_vec2 *points, int count)
{
    assert(count > 0);
    wv_sites_add_loop(arena, sites, points, count);
    sites->items[sites->count - count].previous = sites->count - count;
    sites->items[sites->count - 1].next = sites->count - 1;
}

/* What a node knows while the transform runs: its best site so far, in cells. */
typedef struct candidate {
    float x, y, squared;
    int site;
} candidate;

static inline void offer(candidate *node, int x, int y, const candidate *other)
{
    float across = other->x - (float)x, down = other->y - (float)y;
    float squared = across * across + down * down;
    if (squared < node->squared)
        *node = (candidate){other->x, other->y, squared, other->site};
}

/* Hands sites on from the row before, then along the row both ways (Danielsson 1980). */
static void sweep(const wv_distance_field *field, candidate *nodes, int step)
{
    for (int y = step > 0 ? 0 : field->height - 1, rows = 0; rows < field->height;
         y += step, rows++) {
        candidate *row = nodes + (ptrdiff_t)y * field->width;
        for (int x = 0; rows > 0 && x < field->width; x++)
            offer(&row[x], x, y, &row[x - step * field->width]);
        for (int x = 1; x < field->width; x++)
            offer(&row[x], x, y, &row[x - 1]);
        for (int x = field->width - 2; x >= 0; x--)
            offer(&row[x], x, y, &row[x + 1]);
    }
}

void wv_distance_field_build(wv_arena *arena, wv_site_list sites, double cell, double margin,
                             wv_distance_field *out)
{
    assert(sites.count > 0);
    wv_box box = WV_EMPTY_BOX;
    for (int i = 0; i < sites.count; i++)
        box = wv_box_with(box, sites.items[i].point);
    box = wv_box_grown(box, margin + RIM * cell);
    *out = (wv_distance_field){sites,
                               box.min,
                               cell,
                               (int)((box.max.x - box.min.x) / cell) + 1,
                               (int)((box.max.y - box.min.y) / cell) + 1,
                               NULL};
    int count = out->width * out->height;
    candidate *nodes = WV_NEW(arena, candidate, count);
    out->nearest = WV_NEW(arena, int, count);
    for (int i = 0; i < count; i++)
        nodes[i] = (candidate){FAR_AWAY, FAR_AWAY, UNREACHED, 0};
    for (int i = 0; i < sites.count; i++) {
        wv_vec2 at = wv_scale(wv_sub(sites.items[i].point, out->origin), 1.0 / cell);
        for (int corner = 0; corner < 4; corner++) {
            int x = (int)at.x + corner % 2, y = (int)at.y + corner / 2;
            offer(&nodes[y * out->width + x], x, y,
                  &(candidate){(float)at.x, (float)at.y, 0.0F, i});
        }
    }
    sweep(out, nodes, 1);
    sweep(out, nodes, -1);
    for (int i = 0; i < count; i++)
        out->nearest[i] = nodes[i].site;
}

static double squared_distance(const wv_site *site, wv_vec2 point)
{
    wv_vec2 offset = wv_sub(site->point, point);
    return wv_dot(offset, offset);
}

wv_nearest wv_nearest_to(const wv_distance_field *field, wv_vec2 point)
{
    const wv_site *sites = field->sites.items;
    int x = (int)wv_clamp((point.x - field->origin.x) / field->cell, 0.0, field->width - 2.0);
    int y = (int)wv_clamp((point.y - field->origin.y) / field->cell, 0.0, field->height - 2.0);
    int site = 0;
    double best = INFINITY;
    for (int corner = 0; corner < 4; corner++) {
        int other = field->nearest[(y + corner / 2) * field->width + x + corner % 2];
        double squared = squared_distance(&sites[other], point);
        site = squared < best ? other : site;
        best = wv_min(best, squared);
    }
    for (;;) {
        double before = squared_distance(&sites[sites[site].previous], point),
               after = squared_distance(&sites[sites[site].next], point);
        if (!(wv_min(before, after) < best))
            break;
        site = before < after ? sites[site].previous : sites[site].next;
        best = wv_min(before, after);
    }
    wv_nearest nearest = {.distance = INFINITY};
    for (int i = 0, from = sites[site].previous; i < 2; i++, from = site) {
        wv_vec2 a = sites[from].point, b = sites[sites[from].next].point,
                foot = wv_lerp(a, b, wv_project(point, a, b));
        double distance = wv_distance(point, foot);
        if (distance < nearest.distance)
            nearest = (wv_nearest){foot, distance, from};
    }
    return nearest;
}

/* Nothing is nearer than the nearest point, so each step may be that long (sphere tracing). */
wv_nearest wv_cast_ray(const wv_distance_field *field, wv_vec2 from, wv_vec2 direction,
                       double longest)
{
    double touching = TOUCHING * field->cell;
    for (double length = HEAD_START * touching; length < longest;) {
        wv_nearest nearest = wv_nearest_to(field, wv_step(from, direction, length));
        length += nearest.distance;
        if (nearest.distance < touching)
            return (wv_nearest){nearest.point, length, nearest.site};
    }
    return (wv_nearest){.distance = INFINITY};
}
