#include "page/layout/placer.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#define LABEL_GAP 0.25 /* millimetres from a glyph to a label above or below; twice that beside */
#define FOREIGN_GAP                                                                                \
    0.7 /* millimetres more from a label to any other glyph, so that it has one owner */
#define DOT_RADIUS 0.7          /* millimetres kept clear round the end of a leader line */
#define SEARCH_STEP (1.0 / 7.0) /* of a glyph's size, between the places that are tried */
#define SEARCH_RINGS 21         /* steps from the anchor, at most: three glyph sizes */

#define LEADER_COST 1.0
#define FOREIGN_LAND_COST 1.5
#define SIDE_COST 0.16 /* for each side that a label is from its first choice */
#define EDGE_COST 0.8  /* times the share of the wanted depth in its region that a glyph lacks */

#define MOST_CELLS 1024        /* along a side of the grid of obstacles */
#define MOST_TESTS 400000000LL /* against obstacles, to bound the time */
#define LEAST_SIZE 2.0   /* millimetres: a smaller glyph is searched for as if it had this size */
#define LEADER_PIECES 8  /* a leader line is tested for crossings where these meet */
#define LEADER_DEPTH 0.3 /* of the wanted depth in its region: with less, a glyph has a leader */
#define MOST_LACK 0.7    /* of that depth: a glyph that lacks more pays for a leader instead */
#define TIGHT_ROOM 0.4   /* of a glyph's size: a site with no more room may need a leader line */

typedef struct cell_range {
    int left, top, right, bottom;
} cell_range;

static cell_range cells_of(const wv_placer *p, wv_box box)
{
    wv_vec2 low = wv_scale(wv_sub(box.min, p->area.bounds.min), 1.0 / p->cell),
            high = wv_scale(wv_sub(box.max, p->area.bounds.min), 1.0 / p->cell);
    return (cell_range){
        (int)wv_clamp(low.x, 0, p->columns - 1), (int)wv_clamp(low.y, 0, p->rows - 1),
        (int)wv_clamp(high.x, 0, p->columns - 1), (int)wv_clamp(high.y, 0, p->rows - 1)};
}

static void occupy(wv_placer *p, wv_obstacle own)
{
    cell_range cells = cells_of(p, own.box);
    for (int y = cells.top; y <= cells.bottom; y++) {
        for (int x = cells.left; x <= cells.right; x++) {
            int *head = &p->heads[y * p->columns + x];
            own.next = *head;
            WV_PUSH(&p->arena, &p->obstacles, own);
            *head = p->obstacles.count;
        }
    }
}

void wv_placer_clear(wv_placer *p)
{
    memset(p->heads, 0, (size_t)p->columns * (size_t)p->rows * sizeof *p->heads);
    p->obstacles.count = 0;
    for (int i = 0; i < p->area.taken_count; i++)
        occupy(p, (wv_obstacle){p->area.taken[i], .owner = -1});
}

static bool collide(wv_box a, wv_box b, double bevels)
{
    return wv_boxes_meet(a, b) && wv_min(a.max.x - b.min.x, b.max.x - a.min.x) +
                                          wv_min(a.max.y - b.min.y, b.max.y - a.min.y) >=
                                      bevels;
}

static bool is_in_force(const wv_placer *p, const wv_obstacle *other, bool mind_dots)
{
    return other->owner < 0 ||
           (other->move < 0 ? mind_dots : other->move == p->moves[other->owner]);
}

bool wv_placer_is_free(wv_placer *p, wv_obstacle own)
{
    if (!wv_box_holds(p->area.bounds, own.box))
        return false;
    wv_box near = wv_box_grown(own.box, WV_GLYPH_GAP), far = wv_box_grown(near, FOREIGN_GAP);
    cell_range cells = cells_of(p, far);
    for (int y = cells.top; y <= cells.bottom; y++) {
        for (int x = cells.left; x <= cells.right; x++) {
            for (int i = p->heads[y * p->columns + x]; i;
                 i = p->obstacles.items[i - 1].next, p->tests++) {
                const wv_obstacle *other = &p->obstacles.items[i - 1];
                bool is_foreign = other->is_label != own.is_label && other->move > 0;
                if (other->owner != own.owner && is_in_force(p, other, own.move < 0) &&
                    collide(is_foreign ? far : near, other->box, own.bevel + other->bevel))
                    return false;
            }
        }
    }
    return true;
}

static wv_obstacle glyph_at(const wv_placer *p, const wv_site_place *site, wv_vec2 centre,
                            int owner)
{
    wv_vec2 size = wv_scale(p->glyph.size, 1.0 - site->shrink);
    return (wv_obstacle){wv_box_at(wv_step(centre, size, -0.5), size),
                         p->glyph.bevel * (1.0 - site->shrink), owner};
}

/* Sides 0 to 3 are below, above, right and left. */
static wv_box label_box(const wv_placer *p, const wv_site_place *site, wv_vec2 centre, int side)
{
    assert(side >= 0 && side < 4);
    wv_vec2 size = site->label_size,
            reach = wv_scale(wv_step(size, p->glyph.size, 1.0 - site->shrink), 0.5);
    const wv_vec2 shifts[] = {{0, reach.y + LABEL_GAP},
                              {0, -reach.y - LABEL_GAP},
                              {reach.x + 2.0 * LABEL_GAP, 0},
                              {-reach.x - 2.0 * LABEL_GAP, 0}};
    return wv_box_at(wv_step(wv_add(centre, shifts[side]), size, -0.5), size);
}

static bool leader_is_clear(wv_placer *p, wv_vec2 from, wv_vec2 to, int owner)
{
    for (int i = 1; i < LEADER_PIECES; i++) {
        wv_vec2 point = wv_lerp(from, to, (double)i / LEADER_PIECES);
        if (!wv_placer_is_free(p, (wv_obstacle){wv_box_grown((wv_box){point, point}, -WV_GLYPH_GAP),
                                                .owner = owner}))
            return false;
    }
    return true;
}

static double cost_of_moving(const wv_placer *p, double distance)
{
    return distance / p->size * (1.0 + distance / p->size);
}

void wv_placer_try(wv_placer *p, wv_site_place *site, int index, wv_vec2 offset, bool mind_dots,
                   double *least)
{
    wv_vec2 centre = wv_add(site->anchor, offset);
    wv_obstacle glyph = glyph_at(p, site, centre, index);
    wv_box dot = {site->anchor, site->anchor};
    glyph.move = -mind_dots;
    if (wv_length(offset) > p->area.reach || !wv_placer_is_free(p, glyph))
        return;
    double moved = wv_length(offset), cost = cost_of_moving(p, moved);
    double comfort = wv_min(site->room, 0.5 * p->size), depth = site->room - moved;
    if (site->region && depth < comfort)
        depth = wv_figure_depth(site->region, centre);
    bool has_leader = depth < LEADER_DEPTH * comfort;
    cost *= has_leader ? 1.0 : 1.0 - p->home_discount;
    cost += comfort > 0.0 ? EDGE_COST * wv_clamp(1.0 - depth / comfort, 0.0, MOST_LACK) : 0.0;
    if (has_leader && collide(wv_box_grown(glyph.box, DOT_RADIUS), dot, glyph.bevel))
        cost += WV_HIDING_COST; /* it hides the very point that it has left */
    cost += has_leader
                ? LEADER_COST +
                      (leader_is_clear(p, site->anchor, centre, index) ? 0.0 : WV_CROSSING_COST)
                : 0.0;
    cost += has_leader && p->area.land_share
                ? FOREIGN_LAND_COST * p->area.land_share(p->area.context, glyph.box)
                : 0.0;
    for (int side = 0; side < 4 && cost < *least; side++, cost += SIDE_COST) {
        wv_box label = label_box(p, site, centre, side);
        if (site->label_size.x > 0.0 &&
            (p->barred_sides & 1U << side ||
             !wv_placer_is_free(
                 p, (wv_obstacle){label, .owner = index, .move = -mind_dots, .is_label = true}) ||
             (has_leader &&
              wv_boxes_meet(wv_box_grown(label, DOT_RADIUS), wv_box_with(dot, centre)))))
            continue;
        *least = cost;
        site->centre = centre;
        site->label = label;
        site->has_leader = has_leader;
        site->overlaps = false;
    }
}

static int compare_lengths(const void *a, const void *b)
{
    const wv_vec2 *first = a, *second = b;
    double difference = wv_dot(*first, *first) - wv_dot(*second, *second);
    difference = difference != 0.0       ? difference
                 : first->y != second->y ? first->y - second->y
                                         : first->x - second->x;
    return (difference > 0.0) - (difference < 0.0);
}

void wv_placer_prepare(wv_placer *p, int site_count)
{
    wv_vec2 size = wv_box_size(p->area.bounds);
    p->size = wv_max(wv_max(p->glyph.size.x, p->glyph.size.y), LEAST_SIZE);
    p->moves = WV_NEW(&p->arena, int, site_count + 1);
    p->area.reach = p->area.reach > 0.0 ? p->area.reach : INFINITY;
    p->cell = wv_max(p->size, wv_max(size.x, size.y) / MOST_CELLS);
    p->columns = (int)(size.x / p->cell) + 1;
    p->rows = (int)(size.y / p->cell) + 1;
    p->heads = WV_NEW(&p->arena, int, p->columns * p->rows);
    for (int y = -SEARCH_RINGS; y <= SEARCH_RINGS; y++)
        for (int x = -SEARCH_RINGS; x <= SEARCH_RINGS; x++)
            if (x * x + y * y <= SEARCH_RINGS * SEARCH_RINGS &&
                hypot(x, y) * SEARCH_STEP * p->size <= p->area.reach)
                WV_PUSH(&p->arena, &p->offsets, wv_scale((wv_vec2){x, y}, SEARCH_STEP * p->size));
    qsort(p->offsets.items, (size_t)p->offsets.count, sizeof(wv_vec2), compare_lengths);
    wv_placer_clear(p);
}

void wv_put_on_anchor(const wv_placer *p, wv_site_place *site, bool overlaps)
{
    wv_box label = label_box(p, site, site->anchor, 0);
    site->centre = site->anchor;
    site->label = wv_box_moved(label, (wv_vec2){wv_max(0.0, p->area.bounds.min.x - label.min.x) -
                                                    wv_max(0.0, label.max.x - p->area.bounds.max.x),
                                                0.0});
    site->has_leader = false;
    site->overlaps = overlaps;
}

void wv_placer_settle(wv_placer *p, const wv_site_place *site, int index)
{
    int move = ++p->moves[index];
    if (!site->overlaps) {
        wv_obstacle glyph = glyph_at(p, site, site->centre, index);
        occupy(p, (wv_obstacle){wv_box_grown(glyph.box, p->air), glyph.bevel + p->air, index,
                                .move = move});
        if (site->label_size.x != 0.0)
            occupy(p, (wv_obstacle){wv_box_grown(site->label, 0.5 * p->air), .owner = index,
                                    .move = move, .is_label = true});
    }
}

double wv_placer_improve(wv_placer *p, wv_site_place *site, int index, double least)
{
    for (int pass = 0; (pass == 0 || (pass == 1 && site->overlaps)) && p->tests < MOST_TESTS;
         pass++)
        for (int i = 0;
             i < p->offsets.count &&
             (1.0 - p->home_discount) * cost_of_moving(p, wv_length(p->offsets.items[i])) < least;
             i++)
            wv_placer_try(p, site, index, p->offsets.items[i], pass == 0, &least);
    return site->overlaps ? WV_OVERLAP_COST : least;
}

void wv_placer_reserve_dot(wv_placer *p, const wv_site_place *site, int index)
{
    if (site->room <= TIGHT_ROOM * p->size)
        occupy(p, (wv_obstacle){{site->anchor, site->anchor}, .owner = index, .move = -1});
}

void wv_placer_reserve_leader(wv_placer *p, const wv_site_place *site, int index)
{
    for (int i = 0; i < LEADER_PIECES; i += 2) {
        wv_vec2 point = wv_lerp(site->anchor, site->centre, (double)i / LEADER_PIECES);
        occupy(p, (wv_obstacle){{point, point}, .owner = index, .move = p->moves[index]});
    }
}
