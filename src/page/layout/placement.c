/* Two searches, of which the cheaper result stays. One is greedy, with the tightest regions first,
 * since roomy ones can give way and still be at home. In a dense cluster that sends the last far
 * away, so the other starts from places where all have been pushed apart together. */
#include "page/layout/placement.h"

#include "page/layout/placer.h"
#include "page/layout/spread.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#define MOST_ROUNDS 8    /* of placing all sites */
#define MOST_RETRIED 400 /* placings, beyond the first round */
#define MOST_COVER 0.7   /* of the bounds: glyphs and labels that need more are not moved */

static int compare_rooms(const void *a, const void *b, void *sites)
{
    int first = *(const int *)a, second = *(const int *)b;
    int order = wv_compare_doubles(&((wv_site_place *)sites)[first].room,
                                   &((wv_site_place *)sites)[second].room);
    return order ? order : first - second;
}

/* `starts` may be NULL. */
static void place_in_order(wv_placer *p, wv_site_place *sites, const int *order,
                           const wv_vec2 *starts, int count, double *total)
{
    wv_placer_clear(p);
    *total = 0.0;
    double *costs = WV_NEW(&p->arena, double, count);
    for (int i = 0; i < count; i++) {
        costs[i] = INFINITY;
        wv_put_on_anchor(p, &sites[i], true);
        if (starts)
            wv_placer_try(p, &sites[i], i, wv_sub(starts[i], sites[i].anchor), false, &costs[i]);
        wv_placer_settle(p, &sites[i], i);
        wv_placer_reserve_dot(p, &sites[i], i);
    }
    for (int i = 0; i < count; i++) {
        *total += wv_placer_improve(p, &sites[order[i]], order[i], costs[order[i]]);
        wv_placer_settle(p, &sites[order[i]], order[i]);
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

static void search(wv_placer *p, wv_site_place *sites, int count)
{
    int *order = WV_NEW(&p->arena, int, count), *spare = WV_NEW(&p->arena, int, count);
    wv_site_place *trial = WV_COPY(&p->arena, wv_site_place, sites, count);
    wv_placer_prepare(p, count);
    for (int i = 0; i < count; i++)
        order[i] = i;
    qsort_r(order, (size_t)count, sizeof *order, compare_rooms, sites);
    double least = INFINITY, total = 0.0;
    for (int round = 0; round < 2 || (round < MOST_ROUNDS && round * count < MOST_RETRIED);
         round++) {
        const wv_vec2 *starts =
            round == 1 ? wv_spread_sites(&p->arena, sites, count, p->glyph, p->area.bounds) : NULL;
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

int wv_place_sites(wv_site_place *sites, int count, wv_footprint glyph, wv_place_area area,
                   bool dodge)
{
    wv_placer p = {area, glyph};
    WV_DEFER(wv_arena_free, &p.arena);
    double needed = 0.0;
    for (int i = 0; i < count; i++) {
        wv_put_on_anchor(&p, &sites[i], dodge);
        needed += (glyph.size.x * glyph.size.y - 2.0 * glyph.bevel * glyph.bevel) *
                      pow(1.0 - sites[i].shrink, 2.0) +
                  sites[i].label_size.x * sites[i].label_size.y;
    }
    /* In a crowd, moving them would only make them wrong as well. */
    if (dodge && count > 0 &&
        needed <= MOST_COVER * wv_box_size(area.bounds).x * wv_box_size(area.bounds).y)
        search(&p, sites, count);
    return wv_count_overlaps(sites, count);
}
