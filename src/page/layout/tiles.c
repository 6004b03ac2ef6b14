/* Positions are evened out by their ranks, which closes up oceans and opens up crowds. Then each
 * site gets a cell, so that the sum of the squared moves is least; that keeps their order. */
#include "page/layout/tiles.h"

#include "data/geo/projector.h"

#include <stdlib.h>

#include <assert.h>

#define FILLED_SHARE 0.7   /* of the grid's cells; the rest leaves the land a shape */
#define RANK_WEIGHT 0.55   /* against the true position */
#define OUTLYING 0.04      /* the share of the sites at each end that set no extent */
#define OUTLIER_REACH 0.12 /* of the extent: how far past it those may lie */
#define MOST_ASPECT 2.3

/* Replaces the values by numbers from 0 to 1, and returns their extent. */
static double even_out(wv_arena *arena, double *values, int count)
{
    double *sorted = WV_COPY(arena, double, values, count);
    qsort(sorted, (size_t)count, sizeof *sorted, wv_compare_doubles);
    int ends = (int)(OUTLYING * count);
    double extent = sorted[count - 1 - ends] - sorted[ends],
           low = wv_max(sorted[0], sorted[ends] - OUTLIER_REACH * extent),
           high = wv_min(sorted[count - 1], sorted[count - 1 - ends] + OUTLIER_REACH * extent);
    for (int i = 0; i < count; i++) {
        double rank = 0.0;
        for (int other = 0; other < count; other++)
            rank += sorted[other] < values[i] ? 1.0 : sorted[other] == values[i] ? 0.5 : 0.0;
        values[i] = RANK_WEIGHT * rank / count +
                    (1.0 - RANK_WEIGHT) *
                        (high > low ? wv_clamp((values[i] - low) / (high - low), 0.0, 1.0) : 0.5);
    }
    return wv_max(high - low, WV_TINY);
}

typedef struct assignment {
    const wv_vec2 *wishes;
    int columns, cells;
    double *site_prices, *cell_prices, *slacks;
    int *owners, *ways; /* of each cell, and of one more where a search starts */
    bool *is_reached;
} assignment;

static wv_vec2 middle_of(int cell, int columns)
{
    int row = cell / columns;
    return (wv_vec2){cell % columns + 0.5, row + 0.5};
}

/* One step of the Hungarian method: the cheapest chain of moves that makes room for a site. */
static void assign(assignment *a, int site)
{
    int at = a->cells;
    a->owners[at] = site;
    for (int c = 0; c <= a->cells; c++) {
        a->slacks[c] = INFINITY;
        a->is_reached[c] = false;
    }
    while (a->owners[at] >= 0) {
        int mover = a->owners[at], next = 0;
        double least = INFINITY;
        a->is_reached[at] = true;
        for (int c = 0; c < a->cells; c++) {
            if (a->is_reached[c])
                continue;
            wv_vec2 move = wv_sub(middle_of(c, a->columns), a->wishes[mover]);
            double cost = wv_dot(move, move) - a->site_prices[mover] - a->cell_prices[c];
            a->ways[c] = cost < a->slacks[c] ? at : a->ways[c];
            a->slacks[c] = wv_min(a->slacks[c], cost);
            next = a->slacks[c] < least ? c : next;
            least = wv_min(least, a->slacks[c]);
        }
        for (int c = 0; c <= a->cells; c++) {
            if (a->is_reached[c])
                a->site_prices[a->owners[c]] += least;
            *(a->is_reached[c] ? &a->cell_prices[c] : &a->slacks[c]) -= least;
        }
        at = next;
    }
    for (; at != a->cells; at = a->ways[at])
        a->owners[at] = a->owners[a->ways[at]];
}

static void add_tile(wv_arena *arena, wv_atlas_site *site, wv_vec2 middle, wv_frame *frame)
{
    wv_box box = wv_box_grown((wv_box){middle, middle}, 0.5 * WV_TILE_SIDE);
    const wv_vec2 corners[] = {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
    wv_land land = {.region = site->region, .is_main = true};
    WV_PUSH(arena, &land.outline,
            (wv_subpath){WV_COPY(arena, wv_vec2, corners, 4), 4, false, true});
    *site = (wv_atlas_site){site->region, site->degrees,      false,      0,
                            middle,       0.5 * WV_TILE_SIDE, site->area, frame->lands.count};
    WV_PUSH(arena, &frame->lands, land);
    frame->bounds = wv_box_union(frame->bounds, box);
    frame->site_count++;
}

void wv_make_tiles(wv_arena *arena, bool is_planar, wv_atlas_sites *sites, wv_atlas *atlas)
{
    wv_vec2 middle = wv_box_centre(atlas->frames[0].plan.degrees);
    wv_int_list shown = {0};
    double *x = WV_NEW(arena, double, sites->count), *y = WV_NEW(arena, double, sites->count);
    for (int s = 0; s < sites->count; s++) {
        wv_vec2 own = sites->items[s].degrees;
        if (sites->items[s].frame < 0)
            continue;
        x[shown.count] =
            is_planar ? own.x : wv_longitude_near(own.x, middle.x) * cos(middle.y * WV_DEGREE);
        y[shown.count] = -own.y;
        WV_PUSH(arena, &shown, s);
    }
    assert(shown.items);
    double aspect = wv_clamp(even_out(arena, x, shown.count) / even_out(arena, y, shown.count),
                             1.0 / MOST_ASPECT, MOST_ASPECT);
    int rows = wv_max_int(1, (int)round(sqrt(shown.count / FILLED_SHARE / aspect))),
        columns = (int)ceil(shown.count / FILLED_SHARE / rows), cells = rows * columns;
    wv_vec2 *wishes = WV_NEW(arena, wv_vec2, shown.count);
    assignment a = {wishes,
                    columns,
                    cells,
                    WV_NEW(arena, double, shown.count),
                    WV_NEW(arena, double, cells + 1),
                    WV_NEW(arena, double, cells + 1),
                    WV_NEW(arena, int, cells + 1),
                    WV_NEW(arena, int, cells + 1),
                    WV_NEW(arena, bool, cells + 1)};
    memset(a.owners, -1, (size_t)cells * sizeof *a.owners);
    for (int i = 0; i < shown.count; i++) {
        wishes[i] = (wv_vec2){x[i] * columns, y[i] * rows};
        assign(&a, i);
    }
    *atlas = (wv_atlas){.frames[0] = {.bounds = WV_EMPTY_BOX, .land_share = 1.0},
                        .frame_count = 1,
                        .is_tiled = true};
    for (int c = 0; c < cells; c++)
        if (a.owners[c] >= 0)
            add_tile(arena, &sites->items[shown.items[a.owners[c]]], middle_of(c, columns),
                     atlas->frames);
}
