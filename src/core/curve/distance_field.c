#include "core/curve/distance_field.h"

#include "core/curve/wide.h"

#include <assert.h>
#include <stdint.h>
#include <string.h>

/* In cells. */
#define RIM 2.0       /* beyond the margin, so that the outermost nodes are outside */
#define FAR_AWAY 1e9F /* where a node's site lies until it has one */
#define TOUCHING 0.15 /* a ray this near to a polygon has met it */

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

/* A site's place, in cells. While the transform runs, sites are numbered from 1, and 0 is none. */
typedef struct place {
    float x, y;
} place;

/* What the nodes of one row know: the best site so far, its place, and its squared distance. */
typedef struct row {
    int *sites;
    float *x, *y, *squared;
    float level;
    int width;
} row;

static inline float squared_to(float site_x, float site_y, int x, float y)
{
    float across = site_x - (float)x, down = site_y - y;
    return across * across + down * down;
}

/* As a function, both are read beforehand, and so a loop needs no branch. */
static inline float pick(bool first, float a, float b)
{
    return first ? a : b;
}

/* Each node keeps its site, or takes that of its neighbour in the row before. */
WV_WIDE static void start_row(row own, row before, const place *places, place *kept)
{
    for (int x = 0; x < own.width; x++)
        kept[x] = places[own.sites[x]];
#pragma omp simd
    for (int x = 0; x < own.width; x++) {
        float squared = squared_to(kept[x].x, kept[x].y, x, own.level),
              offered = squared_to(before.x[x], before.y[x], x, own.level);
        int takes = offered < squared;
        own.sites[x] += (before.sites[x] - own.sites[x]) & -takes;
        own.x[x] = pick(takes, before.x[x], kept[x].x);
        own.y[x] = pick(takes, before.y[x], kept[x].y);
        own.squared[x] = pick(takes, offered, squared);
    }
}

/* Marks the nodes whose site would suit the neighbour at `step` better than its own. */
WV_WIDE static void mark_givers(row own, int step, uint8_t *gives)
{
    int first = step < 0, end = own.width - (step > 0);
    gives[0] = gives[own.width - 1] = 0;
#pragma omp simd
    for (int x = first; x < end; x++)
        gives[x] = squared_to(own.x[x], own.y[x], x + step, own.level) < own.squared[x + step];
}

/* Returns the first node that does not take the site, which may be past the row's end. */
static int hand_on(const row *own, int giver, int step)
{
    float site_x = own->x[giver], site_y = own->y[giver], level = own->level;
    int site = own->sites[giver], x = giver + step;
    for (int end = step > 0 ? own->width : -1; x != end; x += step) {
        float squared = squared_to(site_x, site_y, x, level);
        if (!(squared < own->squared[x]))
            break;
        own->sites[x] = site;
        own->x[x] = site_x;
        own->y[x] = site_y;
        own->squared[x] = squared;
    }
    return x;
}

/* Few nodes have anything to give, and those are found in vectors. */
static void sweep_row(const row *own, uint8_t *gives)
{
    const uint8_t *giver = NULL;
    mark_givers(*own, 1, gives);
    for (int x = 0; (giver = memchr(gives + x, 1, (size_t)(own->width - x)));)
        x = hand_on(own, (int)(giver - gives), 1);
    mark_givers(*own, -1, gives);
    for (int x = own->width - 1; (giver = memrchr(gives, 1, (size_t)x + 1));)
        x = hand_on(own, (int)(giver - gives), -1);
}

/* Hands sites on from the row before, then along the row both ways (Danielsson 1980). */
static void sweep(wv_arena *arena, const wv_distance_field *field, const place *places, int step)
{
    int width = field->width;
    uint8_t *gives = WV_NEW(arena, uint8_t, width);
    place *kept = WV_NEW(arena, place, width);
    row rows[2];
    for (int i = 0; i < 2; i++)
        rows[i] = (row){WV_NEW(arena, int, width), WV_NEW(arena, float, width),
                        WV_NEW(arena, float, width), WV_NEW(arena, float, width), .width = width};
    for (int x = 0; x < width; x++) /* the row before the first has no sites */
        rows[1].x[x] = rows[1].y[x] = FAR_AWAY;
    for (int y = step > 0 ? 0 : field->height - 1, done = 0; done < field->height;
         y += step, done++) {
        row *own = &rows[done % 2];
        own->sites = field->nearest + (ptrdiff_t)y * width;
        own->level = (float)y;
        start_row(*own, rows[(done + 1) % 2], places, kept);
        sweep_row(own, gives);
    }
}

/* Offers each site to the corners of its cell. Returns their places. */
static const place *seed(wv_arena *arena, const wv_distance_field *field)
{
    place *places = WV_NEW(arena, place, field->sites.count + 1);
    places[0] = (place){FAR_AWAY, FAR_AWAY};
    for (int i = 1; i <= field->sites.count; i++) {
        wv_vec2 at =
            wv_scale(wv_sub(field->sites.items[i - 1].point, field->origin), 1.0 / field->cell);
        places[i] = (place){(float)at.x, (float)at.y};
        for (int corner = 0; corner < 4; corner++) {
            int x = (int)at.x + corner % 2, y = (int)at.y + corner / 2,
                *site = &field->nearest[y * field->width + x];
            int takes = squared_to(places[i].x, places[i].y, x, (float)y) <
                        squared_to(places[*site].x, places[*site].y, x, (float)y);
            *site += (i - *site) & -takes;
        }
    }
    return places;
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
    out->nearest = WV_NEW(arena, int, count);
    wv_arena_mark mark = wv_arena_here(arena);
    const place *places = seed(arena, out);
    sweep(arena, out, places, 1);
    sweep(arena, out, places, -1);
    wv_arena_rewind(arena, mark);
    int *nearest = out->nearest;
    for (int i = 0; i < count; i++)
        nearest[i]--;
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
