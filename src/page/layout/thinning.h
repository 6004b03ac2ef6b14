/* Chooses the glyphs of a map that has no room for all. Those that are left out end with
 * `overlaps`. `order` lists the sites that may be shown, the most important first. */
#pragma once

#include "page/layout/site_place.h"

typedef struct wv_thinning {
    wv_footprint glyph;
    wv_place_area area;
    const int *order;
    int order_count;
    double air; /* millimetres more between glyphs, so that the land shows */
    bool
        has_labels_below; /* and never elsewhere, so that each plainly belongs to the glyph above */
    bool drops_strays;    /* rather than leave a glyph far out on the land of others */
    /* Asked only for the sites whose glyph has room, since measuring text is slow. */
    wv_vec2 (*label_size)(void *context, int site);
    void *context;
} wv_thinning;

/* Whether a glyph of that size stands far out on the land of others. */
bool wv_is_stray(const wv_site_place *site, double size, wv_place_area area);

/* In a crowd: each site in turn takes the best place that is left, if there is one. */
void wv_thin_sites(wv_site_place *sites, int count, const wv_thinning *how);

/* Where nearly all fit: near each that does not, the least important goes, and all are placed anew.
 */
void wv_drop_fewest_sites(wv_site_place *sites, int count, const wv_thinning *how, int tries);

/* Gives the sites that are left out a place, and the zoom from which it is free. Glyphs keep their
 * size and their offset from their anchor as the map grows. */
void wv_place_for_zooming(wv_site_place *sites, int count, const wv_thinning *how);
