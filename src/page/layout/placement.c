/* Two searches, of which the cheaper result stays. One is greedy, with the tightest regions first,
 * since roomy ones can give way and still be at home. In a dense cluster that sends the last far
 * away, so the other starts from places where all have been pushed apart together. */
#include "page/layout/placement.h"

#include "core/base/random.h"
#include "page/layout/spread.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#define LABEL_GAP 0.25 /* millimetres from a glyph to a label above or below; twice that beside */
#define DOT_RADIUS 0.7 /* millimetres kept clear round the end of a leader line */
#define SEARCH_STEP (1.0 / 7.0) /* of a glyph's size, between the places that are tried */
#define SEARCH_RINGS 21         /* steps from the anchor: three glyph sizes */

/* Costs of a place. A move by one glyph size costs 2; see cost_of_moving(). */
#define LEADER_COST 1.0
#define CROSSING_COST 1.0 /* of a leader line that runs over something */
#define SIDE_COST 0.16    /* for each side that a label is from its first choice */
#define HIDING_COST 1.5   /* of covering a site's point */
#define EDGE_COST 0.8     /* times the share of the wanted depth in its region that a glyph lacks */
#define OVERLAP_COST 20.0 /* of finding no place: more than the farthest move */

#define MOST_ROUNDS 8          /* of placing all sites */
#define MOST_RETRIED 400       /* placings, beyond the first round */
#define MOST_CELLS 1024        /* along a side of the grid of obstacles */
#define MOST_TESTS 400000000LL /* against obstacles, to bound the time */
#define MOST_REFINED 100       /* sites; among more, a few leader lines less make no difference */
#define FULLY_TRIED 5      /* sites; more of them share the tries of so many, to bound the time */
#define HOME_DISCOUNT 0.75 /* in refining, off a move within a region: far beats outside */
#define MOST_LIFTED 5      /* sites at once */

#define DOT_CLEARANCE 2.5 /* millimetres: nearer another's label, a dot is taken for that one's */
#define LEAST_SIZE 2.0    /* millimetres: a smaller glyph is searched for as if it had this size */
#define LEADER_PIECES 8   /* a leader line is tested for crossings where these meet */
#define LEADER_DEPTH 0.3  /* of the wanted depth in its region: with less, a glyph has a leader */
#define MOST_LACK 0.7     /* of that depth: a glyph that lacks more pays for a leader instead */
#define TIGHT_ROOM 0.4    /* of a glyph's size: a site with no more room may need a leader line */
#define MOST_COVER 0.7    /* of the bounds: glyphs and labels that need more are not moved */
#define PILE_ONE_IN 4     /* sites: if more of them overlap, refining is not tried */

typedef struct obstacle {
    wv_box box;
    double bevel;
    int owner, next;
    int move; /* it counts only until its owner moves again; -1 for a site's own point */
} obstacle;

typedef struct placer {
    wv_arena arena;
    wv_box bounds;
    wv_vec2 glyph;
    double bevel, cell, size;
    int *moves;                /* of each site */
    int columns, rows, *heads; /* one more than the index of each cell's first obstacle */
    WV_LIST(obstacle) obstacles;
    wv_vec2_list offsets;
    long long tests;
    double home_discount;
    unsigned barred_sides; /* of labels, to make room where a greedy choice would not */
} placer;

typedef struct cell_range {
    int left, top, right, bottom;
} cell_range;

static cell_range cells_of(const placer *p, wv_box box)
{
    wv_vec2 low = wv_scale(wv_sub(box.min, p->bounds.min), 1.0 / p->cell),
            high = wv_scale(wv_sub(box.max, p->bounds.min), 1.0 / p->cell);
    return (cell_range){
        (int)wv_clamp(low.x, 0, p->columns - 1), (int)wv_clamp(low.y, 0, p->rows - 1),
        (int)wv_clamp(high.x, 0, p->columns - 1), (int)wv_clamp(high.y, 0, p->rows - 1)};
}

static void occupy(placer *p, wv_box box, double bevel, int owner, int move)
{
    cell_range cells = cells_of(p, box);
    for (int y = cells.top; y <= cells.bottom; y++) {
        for (int x = cells.left; x <= cells.right; x++) {
            int *head = &p->heads[y * p->columns + x];
            WV_PUSH(&p->arena, &p->obstacles, (obstacle){box, bevel, owner, *head, move});
            *head = p->obstacles.count;
        }
    }
}

static void clear_obstacles(placer *p)
{
    memset(p->heads, 0, (size_t)p->columns * (size_t)p->rows * sizeof *p->heads);
    p->obstacles.count = 0;
}

static bool collide(wv_box a, wv_box b, double bevels)
{
    return wv_boxes_meet(a, b) && wv_min(a.max.x - b.min.x, b.max.x - a.min.x) +
                                          wv_min(a.max.y - b.min.y, b.max.y - a.min.y) >=
                                      bevels;
}

static bool is_free(placer *p, wv_box box, double bevel, int owner, bool mind_dots)
{
    if (!wv_box_holds(p->bounds, box))
        return false;
    box = wv_box_grown(box, WV_GLYPH_GAP);
    cell_range cells = cells_of(p, box);
    for (int y = cells.top; y <= cells.bottom; y++) {
        for (int x = cells.left; x <= cells.right; x++) {
            for (int i = p->heads[y * p->columns + x]; i;
                 i = p->obstacles.items[i - 1].next, p->tests++) {
                const obstacle *other = &p->obstacles.items[i - 1];
                if (other->owner != owner &&
                    (other->move < 0 ? mind_dots : other->move == p->moves[other->owner]) &&
                    collide(box, other->box, bevel + other->bevel))
                    return false;
            }
        }
    }
    return true;
}

static wv_box glyph_box(const placer *p, wv_vec2 centre)
{
    return wv_box_at(wv_step(centre, p->glyph, -0.5), p->glyph);
}

/* Sides 0 to 3 are below, above, right and left. */
static wv_box label_box(const placer *p, wv_vec2 centre, wv_vec2 size, int side)
{
    assert(side >= 0 && side < 4);
    wv_vec2 reach = wv_scale(wv_add(p->glyph, size), 0.5);
    const wv_vec2 shifts[] = {{0, reach.y + LABEL_GAP},
                              {0, -reach.y - LABEL_GAP},
                              {reach.x + 2.0 * LABEL_GAP, 0},
                              {-reach.x - 2.0 * LABEL_GAP, 0}};
    return wv_box_at(wv_step(wv_add(centre, shifts[side]), size, -0.5), size);
}

static bool leader_is_clear(placer *p, wv_vec2 from, wv_vec2 to, int owner)
{
    for (int i = 1; i < LEADER_PIECES; i++) {
        wv_vec2 point = wv_lerp(from, to, (double)i / LEADER_PIECES);
        if (!is_free(p, wv_box_grown((wv_box){point, point}, -WV_GLYPH_GAP), 0.0, owner, false))
            return false;
    }
    return true;
}

static double cost_of_moving(const placer *p, double distance)
{
    return distance / p->size * (1.0 + distance / p->size);
}

/* Keeps the place in *site if it costs less than *least. */
static void try_place(placer *p, wv_site_place *site, int index, wv_vec2 offset, bool mind_dots,
                      double *least)
{
    wv_vec2 centre = wv_add(site->anchor, offset);
    wv_box box = glyph_box(p, centre), dot = {site->anchor, site->anchor};
    if (!is_free(p, box, p->bevel, index, mind_dots))
        return;
    double moved = wv_length(offset), cost = cost_of_moving(p, moved);
    double comfort = wv_min(site->room, 0.5 * p->size), depth = site->room - moved;
    if (site->region && depth < comfort)
        depth = wv_figure_depth(site->region, centre);
    bool has_leader = depth < LEADER_DEPTH * comfort;
    cost *= has_leader ? 1.0 : 1.0 - p->home_discount;
    cost += comfort > 0.0 ? EDGE_COST * wv_clamp(1.0 - depth / comfort, 0.0, MOST_LACK) : 0.0;
    if (has_leader && collide(wv_box_grown(box, DOT_RADIUS), dot, p->bevel))
        cost += HIDING_COST; /* it hides the very point that it has left */
    cost += has_leader ? LEADER_COST +
                             (leader_is_clear(p, site->anchor, centre, index) ? 0.0 : CROSSING_COST)
                       : 0.0;
    for (int side = 0; side < 4 && cost < *least; side++, cost += SIDE_COST) {
        wv_box label = label_box(p, centre, site->label_size, side);
        if (site->label_size.x > 0.0 &&
            (p->barred_sides & 1U << side || !is_free(p, label, 0.0, index, mind_dots) ||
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

static int compare_rooms(const void *a, const void *b, void *sites)
{
    int first = *(const int *)a, second = *(const int *)b;
    int order = wv_compare_doubles(&((wv_site_place *)sites)[first].room,
                                   &((wv_site_place *)sites)[second].room);
    return order ? order : first - second;
}

static void prepare(placer *p)
{
    wv_vec2 size = wv_box_size(p->bounds);
    p->size = wv_max(wv_max(p->glyph.x, p->glyph.y), LEAST_SIZE);
    p->cell = wv_max(p->size, wv_max(size.x, size.y) / MOST_CELLS);
    p->columns = (int)(size.x / p->cell) + 1;
    p->rows = (int)(size.y / p->cell) + 1;
    p->heads = WV_NEW(&p->arena, int, p->columns * p->rows);
    for (int y = -SEARCH_RINGS; y <= SEARCH_RINGS; y++)
        for (int x = -SEARCH_RINGS; x <= SEARCH_RINGS; x++)
            if (x * x + y * y <= SEARCH_RINGS * SEARCH_RINGS)
                WV_PUSH(&p->arena, &p->offsets, wv_scale((wv_vec2){x, y}, SEARCH_STEP * p->size));
    qsort(p->offsets.items, (size_t)p->offsets.count, sizeof(wv_vec2), compare_lengths);
}

static void put_on_anchor(const placer *p, wv_site_place *site, bool overlaps)
{
    wv_box label = label_box(p, site->anchor, site->label_size, 0);
    site->centre = site->anchor;
    site->label = wv_box_moved(label, (wv_vec2){wv_max(0.0, p->bounds.min.x - label.min.x) -
                                                    wv_max(0.0, label.max.x - p->bounds.max.x),
                                                0.0});
    site->has_leader = false;
    site->overlaps = overlaps;
}

static void settle(placer *p, const wv_site_place *site, int index)
{
    int move = ++p->moves[index];
    if (!site->overlaps) {
        occupy(p, glyph_box(p, site->centre), p->bevel, index, move);
        if (site->label_size.x != 0.0)
            occupy(p, site->label, 0.0, index, move);
    }
}

/* Looks for a place that costs less than `least`, and returns the cost of the site's place. */
static double improve(placer *p, wv_site_place *site, int index, double least)
{
    for (int pass = 0; (pass == 0 || (pass == 1 && site->overlaps)) && p->tests < MOST_TESTS;
         pass++)
        for (int i = 0;
             i < p->offsets.count &&
             (1.0 - p->home_discount) * cost_of_moving(p, wv_length(p->offsets.items[i])) < least;
             i++)
            try_place(p, site, index, p->offsets.items[i], pass == 0, &least);
    return site->overlaps ? OVERLAP_COST : least;
}

/* A site without room may need a leader line, so others keep off its end. */
static void reserve_dot(placer *p, const wv_site_place *site, int index)
{
    if (site->room <= TIGHT_ROOM * p->size)
        occupy(p, (wv_box){site->anchor, site->anchor}, 0.0, index, -1);
}

/* `starts` may be NULL. */
static void place_in_order(placer *p, wv_site_place *sites, const int *order, const wv_vec2 *starts,
                           int count, double *total)
{
    clear_obstacles(p);
    *total = 0.0;
    double *costs = WV_NEW(&p->arena, double, count);
    for (int i = 0; i < count; i++) {
        costs[i] = INFINITY;
        put_on_anchor(p, &sites[i], true);
        if (starts)
            try_place(p, &sites[i], i, wv_sub(starts[i], sites[i].anchor), false, &costs[i]);
        settle(p, &sites[i], i);
        reserve_dot(p, &sites[i], i);
    }
    for (int i = 0; i < count; i++) {
        *total += improve(p, &sites[order[i]], order[i], costs[order[i]]);
        settle(p, &sites[order[i]], order[i]);
    }
}

/* Those that fared badly go first next time. False if none did. */
static bool promote_losers(const wv_site_place *sites, int *order, int *spare, int count)
{
    int losers = 0, others = 0;
    for (int i = 0; i < count; i++) {
        if (sites[order[i]].overlaps || sites[order[i]].has_leader)
            order[losers++] = order[i];
        else
            spare[others++] = order[i];
    }
    assert(losers + others == count);
    memcpy(order + losers, spare, (size_t)others * sizeof *order);
    return losers > 0;
}

static void search(placer *p, wv_site_place *sites, int count)
{
    int *order = WV_NEW(&p->arena, int, count), *spare = WV_NEW(&p->arena, int, count);
    wv_site_place *trial = WV_COPY(&p->arena, wv_site_place, sites, count);
    p->moves = WV_NEW(&p->arena, int, count);
    prepare(p);
    for (int i = 0; i < count; i++)
        order[i] = i;
    qsort_r(order, (size_t)count, sizeof *order, compare_rooms, sites);
    double least = INFINITY, total = 0.0;
    for (int round = 0; round < 2 || (round < MOST_ROUNDS && round * count < MOST_RETRIED);
         round++) {
        const wv_vec2 *starts = round == 1
                                    ? wv_spread_sites(&p->arena, sites, count,
                                                      (wv_footprint){p->glyph, p->bevel}, p->bounds)
                                    : NULL;
        place_in_order(p, trial, order, starts, count, &total);
        if (total < least)
            memcpy(sites, trial, (size_t)count * sizeof *sites);
        least = wv_min(least, total);
        if (!promote_losers(trial, order, spare, count))
            break;
    }
}

int wv_count_overlaps(const wv_site_place *sites, int count)
{
    int overlapping = 0;
    for (int i = 0; i < count; i++)
        overlapping += sites[i].overlaps;
    return overlapping;
}

int wv_place_sites(wv_site_place *sites, int count, wv_footprint glyph, wv_box bounds, bool dodge)
{
    placer p = {.bounds = bounds, .glyph = glyph.size, .bevel = glyph.bevel};
    WV_DEFER(wv_arena_free, &p.arena);
    double needed = 0.0;
    for (int i = 0; i < count; i++) {
        put_on_anchor(&p, &sites[i], dodge);
        needed += glyph.size.x * glyph.size.y - 2.0 * glyph.bevel * glyph.bevel +
                  sites[i].label_size.x * sites[i].label_size.y;
    }
    /* In a crowd, moving them would only make them wrong as well. */
    if (dodge && count > 0 && needed <= MOST_COVER * wv_box_size(bounds).x * wv_box_size(bounds).y)
        search(&p, sites, count);
    return wv_count_overlaps(sites, count);
}

/* The cost of a site's place among the others as they now stand. Its label takes the best side. */
static double appraise(placer *p, wv_site_place *site, int index)
{
    double cost = INFINITY;
    wv_vec2 offset = wv_sub(site->centre, site->anchor);
    if (site->overlaps)
        return OVERLAP_COST;
    try_place(p, site, index, offset, true, &cost);
    if (isinf(cost)) {
        try_place(p, site, index, offset, false, &cost);
        cost += HIDING_COST;
    }
    wv_box dot = wv_box_grown((wv_box){site->anchor, site->anchor}, DOT_CLEARANCE - WV_GLYPH_GAP);
    if (site->has_leader && !is_free(p, dot, 0.0, index, false))
        cost += CROSSING_COST;
    return wv_min(cost, OVERLAP_COST);
}

typedef struct cluster {
    int members[MOST_LIFTED];
    int count;
} cluster;

static bool is_member(const cluster *c, int index)
{
    for (int i = 0; i < c->count; i++)
        if (c->members[i] == index)
            return true;
    return false;
}

/* A site and some of those that stand nearest to its anchor, in a random order. */
static cluster cluster_round(const wv_site_place *sites, int count, int index, wv_random *random)
{
    cluster c = {{index}, 1};
    for (int wanted = wv_min_int(count, 2 + wv_random_below(random, MOST_LIFTED - 1));
         c.count < wanted; c.count++) {
        int nearest = index;
        double least = INFINITY;
        for (int i = 0; i < count; i++) {
            double distance = wv_distance(sites[i].centre, sites[index].anchor);
            if (distance < least && !is_member(&c, i)) {
                nearest = i;
                least = distance;
            }
        }
        int slot = wv_random_below(random, c.count + 1);
        c.members[c.count] = c.members[slot];
        c.members[slot] = nearest;
    }
    return c;
}

static void appraise_cluster(placer *p, wv_site_place *sites, const cluster *c, double *total)
{
    for (const int *i = c->members; i < c->members + c->count; i++) {
        *total += appraise(p, &sites[*i], *i);
        settle(p, &sites[*i], *i);
    }
}

static void try_again(placer *p, wv_site_place *sites, const cluster *c, wv_random *random)
{
    assert(c->count > 0 && c->count <= MOST_LIFTED);
    wv_site_place kept[MOST_LIFTED];
    double before = 0.0, after = 0.0;
    appraise_cluster(p, sites, c, &before);
    for (int k = 0; k < c->count; k++) {
        kept[k] = sites[c->members[k]];
        put_on_anchor(p, &sites[c->members[k]], true);
        p->moves[c->members[k]]++;
    }
    for (const int *i = c->members; i < c->members + c->count; i++) {
        p->barred_sides = (1U << wv_random_below(random, 4)) - 1U;
        improve(p, &sites[*i], *i, INFINITY);
        settle(p, &sites[*i], *i);
    }
    p->barred_sides = 0;
    appraise_cluster(p, sites, c, &after);
    for (int k = 0; after >= before && k < c->count; k++) {
        sites[c->members[k]] = kept[k];
        settle(p, &kept[k], c->members[k]);
    }
}

static void refine(placer *p, wv_site_place *sites, int count, int tries)
{
    p->moves = WV_NEW(&p->arena, int, count);
    prepare(p);
    wv_random random = {1};
    for (int step = 0, left = FULLY_TRIED * tries; left > 0 && step < tries * count; step++) {
        if (!sites[step % count].has_leader && !sites[step % count].overlaps)
            continue;
        cluster c = cluster_round(sites, count, step % count, &random);
        clear_obstacles(p); /* those left by earlier tries would slow every test */
        for (int i = 0; i < count; i++) {
            settle(p, &sites[i], i);
            reserve_dot(p, &sites[i], i);
        }
        try_again(p, sites, &c, &random);
        left--;
    }
}

int wv_refine_places(wv_site_place *sites, int count, wv_footprint glyph, wv_box bounds, int tries)
{
    placer p = {.bounds = bounds,
                .glyph = glyph.size,
                .bevel = glyph.bevel,
                .home_discount = HOME_DISCOUNT};
    WV_DEFER(wv_arena_free, &p.arena);
    bool is_pile = PILE_ONE_IN * wv_count_overlaps(sites, count) > count;
    if (count > 0 && count <= MOST_REFINED && !is_pile)
        refine(&p, sites, count, tries);
    return wv_count_overlaps(sites, count);
}
