#include "core/curve/marching.h"

#include "core/curve/crossings.h"
#include "core/curve/fit.h"

#include <assert.h>
#include <string.h>

#define LEAST_STEP 0.3  /* in cells, between two points of a border */
#define OFF_NODE 0.02   /* in cells: two borders that passed through one node would touch */
#define SMOOTH_FIT 0.16 /* in cells: the tolerance of the first fit */
#define CLOSE_FIT 0.08  /* in cells: that of the second, for a border that crossed something */

enum {
    HOLDS = 1,
    VISITED = 2 /* the link from this node to the west */
};

/* Walks along the links that leave the region, keeping it on the right. */
static void follow(wv_arena *arena, const wv_grid_region *region, int start, wv_vec2_list *line)
{
    const int steps[4] = {-1, -region->width, 1, region->width}; /* clockwise from the west */
    const wv_vec2 offsets[4] = {{-1, 0}, {0, -1}, {1, 0}, {0, 1}};
    uint8_t *marks = region->holds;
    int node = start, outward = 0;
    do {
        double t = wv_clamp(region->find_border(region, node, node + steps[outward]), OFF_NODE,
                            1.0 - OFF_NODE);
        int row = node / region->width;
        wv_vec2 point = wv_step((wv_vec2){node - row * region->width, row}, offsets[outward], t);
        if (line->count == 0 || wv_distance(point, line->items[line->count - 1]) > LEAST_STEP)
            WV_PUSH(arena, line, point);
        if (outward == 0)
            marks[node] |= VISITED;
        int forward = (outward + 1) % 4, ahead = node + steps[forward];
        if (!(marks[ahead] & HOLDS)) {
            outward = forward;
        } else if (marks[ahead + steps[outward]] & HOLDS) {
            node = ahead + steps[outward];
            outward = (outward + 3) % 4;
        } else {
            node = ahead;
        }
    } while (node != start || outward != 0);
    if (line->count > 1 && wv_distance(line->items[0], line->items[line->count - 1]) <= LEAST_STEP)
        line->count--;
}

void wv_march(wv_arena *arena, const wv_grid_region *region, wv_borders *out)
{
    assert(!region->holds[0] && !region->holds[region->width * region->height - 1]);
    *out = (wv_borders){.origin = region->origin, .cell = region->cell};
    const uint8_t *marks = region->holds, *end = marks + (ptrdiff_t)region->width * region->height;
    for (const uint8_t *at = marks; (at = memchr(at, HOLDS, (size_t)(end - at)));
         at = memchr(at, 0, (size_t)(end - at))) {
        if (at[-1] & HOLDS)
            continue;
        wv_vec2_list line = {0};
        follow(arena, region, (int)(at - marks), &line);
        if (line.count >= 3)
            WV_PUSH(arena, &out->lines, line);
    }
}

/* From the smoothest to the polygon itself, which crosses nothing. */
static const wv_fit_options fits[] = {
    {SMOOTH_FIT, 0.0, true, true}, {CLOSE_FIT, 0.0, true, false}, {0}};

static void fit_border(wv_arena *arena, const wv_borders *borders, const wv_vec2_list *line,
                       wv_fit_options options, wv_curve *out)
{
    wv_vec2_list path = {0};
    for (int i = 0; options.tolerance == 0.0 && i <= line->count; i++)
        wv_path_line_to(arena, &path, line->items[i % line->count]);
    if (options.tolerance == 0.0)
        *out = wv_curve_of_path(path);
    else
        wv_fit_curve(arena, line->items, line->count, options, out);
    for (int i = 0; i <= 3 * out->segments; i++)
        out->points[i] = wv_step(borders->origin, out->points[i], borders->cell);
}

void wv_fit_borders(wv_arena *arena, const wv_borders *borders, wv_curve_list *out)
{
    int count = borders->lines.count;
    int *wanted = WV_NEW(arena, int, count),
        *tried = WV_NEW(arena, int, count); /* places in `fits` */
    *out = (wv_curve_list){WV_NEW(arena, wv_curve, count), count, count};
    for (bool is_settled = count == 0; !is_settled;) {
        for (int i = 0; i < count; tried[i] = wanted[i], i++)
            if (!out->items[i].points || wanted[i] > tried[i])
                fit_border(arena, borders, &borders->lines.items[i], fits[wanted[i]],
                           &out->items[i]);
        wv_crossing_list crossings = {0};
        wv_find_crossings(arena, out->items, count, 0, &crossings);
        is_settled = true;
        for (int i = 0; i < 2 * crossings.count; i++) {
            int curve = crossings.items[i / 2].curves[i % 2];
            wanted[curve] = wv_min_int(tried[curve] + 1, WV_COUNT_OF(fits) - 1);
            is_settled = is_settled && wanted[curve] == tried[curve];
        }
    }
}
