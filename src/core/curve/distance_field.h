/* A subpixel distance transform: a grid remembers a near point of some closed polygons, and a
 * query walks from there to the nearest place on them.
 *
 * Presnov and Kolb use one to prevent intersections (section 4.2.1) and to find the margin (4.2.2).
 * Theirs is that of Maurer and others; ours is Danielsson's, refined by that walk. */
#pragma once

#include "core/base/vec2.h"

/* A corner of a polygon. Its sides should be no longer than about a grid cell. */
typedef struct wv_site {
    wv_vec2 point;
    int previous, next;
} wv_site;

typedef WV_LIST(wv_site) wv_site_list;

/* Appends a closed polygon. */
void wv_sites_add_loop(wv_arena *arena, wv_site_list *sites, const wv_vec2 *points, int count);

/* An open one; its ends are their own neighbours. It has no inside, and so no isolines. */
void wv_sites_add_path(wv_arena *arena, wv_site_list *sites, const wv_vec2 *points, int count);

/* Node (x, y) lies at origin + cell * (x, y). The outermost nodes are outside all polygons. */
typedef struct wv_distance_field {
    wv_site_list sites;
    wv_vec2 origin;
    double cell;
    int width, height;
    int *nearest;
} wv_distance_field;

/* Covers the sites, of which there is at least one, and `margin` around them. */
void wv_distance_field_build(wv_arena *arena, wv_site_list sites, double cell, double margin,
                             wv_distance_field *out);

typedef struct wv_nearest {
    wv_vec2 point;
    double distance;
    int site; /* the side from this site to the next holds the point */
} wv_nearest;

wv_nearest wv_nearest_to(const wv_distance_field *field, wv_vec2 point);

/* Where a ray that may start on a polygon first meets one. The distance is along the ray, and
 * infinite if that is further than `longest`. */
wv_nearest wv_cast_ray(const wv_distance_field *field, wv_vec2 from, wv_vec2 direction,
                       double longest);
