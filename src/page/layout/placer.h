/* What the ways to place glyphs share: the ground that is taken, and the cost of a place. */
#pragma once

#include "page/layout/site_place.h"

/* A move by one glyph size costs 2. */
#define WV_CROSSING_COST 1.0 /* of a leader line that runs over something */
#define WV_HIDING_COST 1.5   /* of covering a site's point */
#define WV_OVERLAP_COST 20.0 /* of finding no place: more than the farthest move */

typedef struct wv_obstacle {
    wv_box box;
    double bevel;
    int owner, next; /* nobody owns what was there before */
    int move;        /* it counts only until its owner moves again; -1 for a site's own point */
    bool is_label;
} wv_obstacle;

/* Starts with the fields above `arena` set, and ends with wv_arena_free() of that. */
typedef struct wv_placer {
    wv_place_area area;
    wv_footprint glyph;
    double home_discount; /* off a move within a region */
    double air;           /* millimetres kept free round each glyph, beyond the usual gap */

    wv_arena arena;
    double cell, size;
    int *moves;                /* of each site */
    int columns, rows, *heads; /* one more than the index of each cell's first obstacle */
    WV_LIST(wv_obstacle) obstacles;
    wv_vec2_list offsets;
    long long tests;
    unsigned barred_sides; /* of labels, to make room where a greedy choice would not */
} wv_placer;

void wv_placer_prepare(wv_placer *p, int site_count);

/* Forgets all sites. */
void wv_placer_clear(wv_placer *p);

/* For what `own` would be; it minds the points of other sites if its `move` is -1. */
bool wv_placer_is_free(wv_placer *p, wv_obstacle own);

/* Keeps the place in *site if it costs less than *least. */
void wv_placer_try(wv_placer *p, wv_site_place *site, int index, wv_vec2 offset, bool mind_dots,
                   double *least);

/* Looks for a place that costs less than `least`, and returns the cost of the site's place. */
double wv_placer_improve(wv_placer *p, wv_site_place *site, int index, double least);
void wv_put_on_anchor(const wv_placer *p, wv_site_place *site, bool overlaps);

/* Takes the ground of a site's place, and gives up that of its last. */
void wv_placer_settle(wv_placer *p, const wv_site_place *site, int index);

/* A site without room may need a leader line, so others keep off its end. */
void wv_placer_reserve_dot(wv_placer *p, const wv_site_place *site, int index);

/* Keeps later sites off the whole of its leader line. */
void wv_placer_reserve_leader(wv_placer *p, const wv_site_place *site, int index);
