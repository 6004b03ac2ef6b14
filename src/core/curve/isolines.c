#include "core/curve/isolines.h"

#include <string.h>

#define SLACK 2.0 /* in cells: the grid's own site is never too near, nor this much too far */
#define SMALLEST_ISLAND 6.0 /* in square cells: less would read as a speck of dirt */

#define KNOWN_DEPTHS 2039 /* more than a line has nodes beside it; a prime, so that rows spread */

/* A node beside the line is asked for two or three times. */
typedef struct known_depth {
    int node; /* 0 for none: that node is far outside */
    double depth;
} known_depth;

typedef struct level {
    const wv_distance_field *field;
    const uint8_t *is_inside;
    double depth;
    known_depth *known;
} level;

static double depth_at(const wv_grid_region *region, int node)
{
    const level *l = region->context;
    known_depth *known = &l->known[node % KNOWN_DEPTHS];
    if (known->node != node) {
        double distance = wv_nearest_to(l->field, wv_node_point(region, node)).distance;
        *known = (known_depth){node, l->is_inside[node] ? distance : -distance};
    }
    return known->depth;
}

static double find_border(const wv_grid_region *region, int inner, int outer)
{
    const level *l = region->context;
    double deep = depth_at(region, inner), shallow = depth_at(region, outer);
    return deep > shallow ? (deep - l->depth) / (deep - shallow) : 0.5;
}

/* Sets the nodes at which a row passes from outside to inside, or back. */
static void mark_passages(const wv_distance_field *field, uint8_t *marks)
{
    const wv_site *sites = field->sites.items;
    for (int i = 0; i < field->sites.count; i++) {
        wv_vec2 a = wv_scale(wv_sub(sites[i].point, field->origin), 1.0 / field->cell);
        wv_vec2 b = wv_scale(wv_sub(sites[sites[i].next].point, field->origin), 1.0 / field->cell);
        for (int y = (int)wv_min(a.y, b.y) + 1; y <= (int)wv_max(a.y, b.y); y++)
            marks[y * field->width + (int)(a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x)) + 1] ^= 1;
    }
}

/* For nodes of one row that are inside. A node far from the level speaks for the next few. */
static void mark_deep(const level *l, const wv_grid_region *region, int y, int x, int end)
{
    for (double per_cell = 1.0 / region->cell; x < end;) {
        int node = y * region->width + x;
        double rough = wv_distance(wv_step(region->origin, (wv_vec2){x, y}, region->cell),
                                   l->field->sites.items[l->field->nearest[node]].point),
               cells_past = (rough - l->depth) * per_cell;
        bool is_deep = cells_past > 1.0 || (cells_past > 0.0 && depth_at(region, node) > l->depth);
        int alike = (int)wv_clamp(is_deep ? cells_past - SLACK : -cells_past, 1.0, end - x);
        if (is_deep)
            memset(region->holds + node, 1, (size_t)alike);
        x += alike;
    }
}

static void mark_region(const level *l, uint8_t *is_inside, const wv_grid_region *region)
{
    mark_passages(l->field, is_inside);
    for (int y = 0; y < region->height; y++) {
        uint8_t *row = is_inside + (ptrdiff_t)y * region->width, *end = row + region->width;
        for (uint8_t *from = row, *to = NULL; (from = memchr(from, 1, (size_t)(end - from)));
             from = to) {
            to = memchr(from + 1, 1, (size_t)(end - from - 1));
            if (to)
                *to = 0;
            else
                to = end;
            memset(from, 1, (size_t)(to - from));
            mark_deep(l, region, y, (int)(from - row), (int)(to - row));
        }
    }
}

static bool is_speck(const wv_vec2_list *line, double narrowest)
{
    double double_area = wv_double_area(line->items, line->count), length = 0.0;
    for (int i = 0; i < line->count; i++)
        length += wv_distance(line->items[i], line->items[(i + 1) % line->count]);
    return double_area >= 0.0 && double_area < wv_max(2.0 * SMALLEST_ISLAND, narrowest * length);
}

static bool lies_in(const wv_vec2_list *line, wv_vec2 point)
{
    bool is_inside = false;
    for (int i = 0; i < line->count; i++)
        is_inside ^= wv_ray_crosses(point, line->items[i], line->items[(i + 1) % line->count]);
    return is_inside;
}

/* A narrow island with holes is a ring or a mesh, and its outer line is no speck: that stays. */
static bool has_hole(const wv_borders *borders, const wv_vec2_list *line)
{
    for (const wv_vec2_list *other = borders->lines.items; other != WV_END(borders->lines); other++)
        if (other != line && lies_in(line, other->items[0]))
            return true;
    return false;
}

void wv_find_isolines(wv_arena *arena, const wv_distance_field *field, double depth,
                      double narrowest, wv_borders *out)
{
    uint8_t *is_inside = WV_NEW(arena, uint8_t, field->width * field->height);
    level l = {field, is_inside, depth, WV_NEW(arena, known_depth, KNOWN_DEPTHS)};
    wv_grid_region region = {field->origin,
                             field->cell,
                             field->width,
                             field->height,
                             WV_NEW(arena, uint8_t, field->width * field->height),
                             find_border,
                             &l};
    wv_borders all;
    mark_region(&l, is_inside, &region);
    wv_march(arena, &region, &all);
    *out = (wv_borders){.origin = all.origin, .cell = all.cell};
    for (const wv_vec2_list *line = all.lines.items; line != WV_END(all.lines); line++)
        if (!is_speck(line, narrowest / field->cell) || has_hole(&all, line))
            WV_PUSH(arena, &out->lines, *line);
}
