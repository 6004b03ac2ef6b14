#include "page/layout/thinning.h"

#include "page/layout/placement.h"
#include "page/layout/placer.h"
#include "page/layout/refine.h"

#define MOST_DROP_ROUNDS 12
#define NEIGHBOURHOOD 1.7 /* in glyph sizes: a site this near may be what is in the way */
#define STRAY_MOVE 0.6    /* in glyph sizes */
#define STRAY_LAND 0.7 /* the share of land under a glyph, from which it passes for that land's */
#define ZOOM_STEP 1.5
#define ZOOM_STEPS 10 /* to about 58 times; assets/html/zoom.js goes as far as is needed */
#define NEAR_REACH                                                                                 \
    0.6 /* in glyph sizes: until the last zoom, a glyph rather waits than moves far */

static void add_site(wv_placer *p, wv_site_place *site, int index, const wv_thinning *how)
{
    wv_put_on_anchor(p, site, true);
    if (how->label_size && site->label_size.x == 0.0) {
        wv_placer_improve(p, site, index, INFINITY);
        if (site->overlaps)
            return;
        site->label_size = how->label_size(how->context, index);
        wv_put_on_anchor(p, site, true);
    }
    wv_placer_improve(p, site, index, INFINITY);
    wv_placer_settle(p, site, index);
    if (site->has_leader)
        wv_placer_reserve_leader(p, site, index);
}

void wv_thin_sites(wv_site_place *sites, int count, const wv_thinning *how)
{
    wv_placer p = {how->area, how->glyph, .air = how->air,
                   .barred_sides = how->has_labels_below ? ~1U : 0};
    WV_DEFER(wv_arena_free, &p.arena);
    wv_placer_prepare(&p, count);
    for (int i = 0; i < count; i++)
        wv_put_on_anchor(&p, &sites[i], true);
    for (int i = 0; i < how->order_count; i++)
        add_site(&p, &sites[how->order[i]], how->order[i], how);
}

bool wv_is_stray(const wv_site_place *site, double size, wv_place_area area)
{
    return site->has_leader && area.land_share &&
           wv_distance(site->anchor, site->centre) > STRAY_MOVE * size &&
           area.land_share(area.context, wv_box_grown((wv_box){site->centre, site->centre},
                                                      0.5 * size)) > STRAY_LAND;
}

/* `kept` is in the order of importance. One goes from each crowded spot; false if there is none. */
static bool mark_dropped(const wv_site_place *kept, int count, const wv_thinning *how,
                         bool *is_dropped)
{
    double size = wv_max(how->glyph.size.x, how->glyph.size.y), radius = NEIGHBOURHOOD * size;
    bool any = false;
    for (int i = 0; i < count; i++) {
        int least = -1;
        bool is_eased = false,
             is_crowded =
                 kept[i].overlaps || (how->drops_strays && wv_is_stray(&kept[i], size, how->area));
        for (int other = 0; is_crowded && other < count; other++) {
            if (wv_distance(kept[i].anchor, kept[other].anchor) <= radius) {
                least = other;
                is_eased |= is_dropped[other];
            }
        }
        if (least >= 0 && !is_eased)
            any = is_dropped[least] = true;
    }
    return any;
}

void wv_drop_fewest_sites(wv_site_place *sites, int count, const wv_thinning *how, int tries)
{
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    wv_int_list order = {WV_COPY(&arena, int, how->order, how->order_count), how->order_count};
    wv_site_place *kept = WV_NEW(&arena, wv_site_place, order.count + 1);
    for (int round = 1;; round++) {
        for (int i = 0; i < order.count; i++)
            kept[i] = sites[order.items[i]];
        wv_place_sites(kept, order.count, how->glyph, how->area, true);
        wv_refine_places(kept, order.count, how->glyph, how->area, tries);
        bool *is_dropped = WV_NEW(&arena, bool, order.count + 1);
        if (round == MOST_DROP_ROUNDS || !mark_dropped(kept, order.count, how, is_dropped))
            break;
        int left = 0;
        for (int i = 0; i < order.count; i++)
            if (!is_dropped[i])
                order.items[left++] = order.items[i];
        order.count = left;
    }
    wv_placer p = {how->area, how->glyph};
    WV_DEFER(wv_arena_free, &p.arena);
    p.area.reach = how->drops_strays ? STRAY_MOVE * wv_max(how->glyph.size.x, how->glyph.size.y)
                                     : p.area.reach;
    wv_placer_prepare(&p, count);
    for (int i = 0; i < count; i++)
        wv_put_on_anchor(&p, &sites[i], true);
    for (int i = 0; i < order.count; i++) {
        sites[order.items[i]] = kept[i];
        wv_placer_settle(&p, &kept[i], order.items[i]);
    }
    for (int i = 0; i < how->order_count; i++) /* some may have gone in vain */
        if (sites[how->order[i]].overlaps)
            add_site(&p, &sites[how->order[i]], how->order[i], how);
}

static wv_site_place moved_to(wv_site_place site, wv_vec2 anchor)
{
    wv_vec2 shift = wv_sub(anchor, site.anchor);
    site.anchor = anchor;
    site.centre = wv_add(site.centre, shift);
    site.label = wv_box_moved(site.label, shift);
    return site;
}

static void place_at_zoom(wv_site_place *sites, int count, const wv_thinning *how, double zoom,
                          bool is_last)
{
    wv_box bounds = how->area.bounds;
    wv_placer p = {{{wv_scale(bounds.min, zoom), wv_scale(bounds.max, zoom)}},
                   how->glyph,
                   .air = is_last ? 0.0 : how->air};
    WV_DEFER(wv_arena_free, &p.arena);
    p.area.reach =
        is_last ? how->area.reach : NEAR_REACH * wv_max(how->glyph.size.x, how->glyph.size.y);
    wv_placer_prepare(&p, count);
    for (int i = 0; i < count; i++) {
        wv_site_place own = moved_to(sites[i], wv_scale(sites[i].anchor, zoom));
        own.overlaps = own.least_zoom > zoom;
        wv_placer_settle(&p, &own, i);
    }
    for (const int *i = how->order; i < how->order + how->order_count; i++) {
        if (sites[*i].least_zoom <= zoom)
            continue;
        wv_site_place own = moved_to(sites[*i], wv_scale(sites[*i].anchor, zoom));
        own.region = NULL;
        own.room *= zoom;
        add_site(&p, &own, *i, how);
        sites[*i].label_size = own.label_size;
        if (own.overlaps)
            continue;
        own = moved_to(own, sites[*i].anchor);
        own.region = sites[*i].region;
        own.room = sites[*i].room;
        own.overlaps = true;
        own.least_zoom = zoom;
        sites[*i] = own;
    }
}

void wv_place_for_zooming(wv_site_place *sites, int count, const wv_thinning *how)
{
    for (int step = 1; how->order_count > 0 && step <= ZOOM_STEPS; step++)
        place_at_zoom(sites, count, how, pow(ZOOM_STEP, step), step == ZOOM_STEPS);
}
