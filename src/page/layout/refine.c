#include "page/layout/refine.h"

#include "core/base/random.h"
#include "page/layout/placement.h"
#include "page/layout/placer.h"

#include <assert.h>

#define MOST_REFINED 100   /* sites; among more, a few leader lines less make no difference */
#define FULLY_TRIED 5      /* sites; more of them share the tries of so many, to bound the time */
#define HOME_DISCOUNT 0.75 /* off a move within a region: far beats outside */
#define MOST_LIFTED 5      /* sites at once */
#define DOT_CLEARANCE 2.5  /* millimetres: nearer another's label, a dot is taken for that one's */
#define PILE_ONE_IN 4      /* sites: if more of them overlap, refining is not tried */

/* The cost of a site's place among the others as they now stand. Its label takes the best side. */
static double appraise(wv_placer *p, wv_site_place *site, int index)
{
    double cost = INFINITY;
    wv_vec2 offset = wv_sub(site->centre, site->anchor);
    if (site->overlaps)
        return WV_OVERLAP_COST;
    wv_placer_try(p, site, index, offset, true, &cost);
    if (isinf(cost)) {
        wv_placer_try(p, site, index, offset, false, &cost);
        cost += WV_HIDING_COST;
    }
    wv_box dot = wv_box_grown((wv_box){site->anchor, site->anchor}, DOT_CLEARANCE - WV_GLYPH_GAP);
    if (site->has_leader && !wv_placer_is_free(p, (wv_obstacle){dot, .owner = index}))
        cost += WV_CROSSING_COST;
    return wv_min(cost, WV_OVERLAP_COST);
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

static bool separates(const wv_site_place *line, const wv_site_place *other)
{
    wv_vec2 along = wv_sub(line->centre, line->anchor);
    return wv_cross(along, wv_sub(other->anchor, line->anchor)) *
               wv_cross(along, wv_sub(other->centre, line->anchor)) <
           0.0;
}

static void appraise_cluster(wv_placer *p, wv_site_place *sites, const cluster *c, double *total)
{
    for (const int *i = c->members; i < c->members + c->count; i++) {
        *total += appraise(p, &sites[*i], *i);
        wv_placer_settle(p, &sites[*i], *i);
        for (const int *other = c->members; other < i; other++) /* leader lines that cross */
            if (sites[*i].has_leader && sites[*other].has_leader &&
                separates(&sites[*i], &sites[*other]) && separates(&sites[*other], &sites[*i]))
                *total += 2.0 * WV_CROSSING_COST;
    }
}

static void try_again(wv_placer *p, wv_site_place *sites, const cluster *c, wv_random *random)
{
    assert(c->count > 0 && c->count <= MOST_LIFTED);
    wv_site_place kept[MOST_LIFTED];
    double before = 0.0, after = 0.0;
    appraise_cluster(p, sites, c, &before);
    for (int k = 0; k < c->count; k++) {
        kept[k] = sites[c->members[k]];
        wv_put_on_anchor(p, &sites[c->members[k]], true);
        p->moves[c->members[k]]++;
    }
    for (const int *i = c->members; i < c->members + c->count; i++) {
        p->barred_sides = (1U << wv_random_below(random, 4)) - 1U;
        wv_placer_improve(p, &sites[*i], *i, INFINITY);
        wv_placer_settle(p, &sites[*i], *i);
    }
    p->barred_sides = 0;
    appraise_cluster(p, sites, c, &after);
    for (int k = 0; after >= before && k < c->count; k++) {
        sites[c->members[k]] = kept[k];
        wv_placer_settle(p, &kept[k], c->members[k]);
    }
}

static void refine(wv_placer *p, wv_site_place *sites, int count, int tries)
{
    wv_placer_prepare(p, count);
    wv_random random = {1};
    for (int step = 0, left = FULLY_TRIED * tries; left > 0 && step < tries * count; step++) {
        if (!sites[step % count].has_leader && !sites[step % count].overlaps)
            continue;
        cluster c = cluster_round(sites, count, step % count, &random);
        wv_placer_clear(p); /* those left by earlier tries would slow every test */
        for (int i = 0; i < count; i++) {
            wv_placer_settle(p, &sites[i], i);
            wv_placer_reserve_dot(p, &sites[i], i);
        }
        try_again(p, sites, &c, &random);
        left--;
    }
}

int wv_refine_places(wv_site_place *sites, int count, wv_footprint glyph, wv_place_area area,
                     int tries)
{
    wv_placer p = {area, glyph, HOME_DISCOUNT};
    WV_DEFER(wv_arena_free, &p.arena);
    bool is_pile = PILE_ONE_IN * wv_count_overlaps(sites, count) > count;
    if (count > 0 && count <= MOST_REFINED && !is_pile)
        refine(&p, sites, count, tries);
    return wv_count_overlaps(sites, count);
}
