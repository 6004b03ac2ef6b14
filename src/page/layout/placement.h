/* Places glyphs and their labels near their sites, clear of each other. */
#pragma once

#include "page/layout/site_place.h"

/* Fills in the fields from `centre` on, within `bounds`, and returns how many found no free place
 * and lie on their anchors. The time is linear in their number. */
int wv_place_sites(wv_site_place *sites, int count, wv_footprint glyph, wv_box bounds, bool dodge);

int wv_count_overlaps(const wv_site_place *sites, int count);

/* Improves on what wv_place_sites() found, if the sites are few: it lifts each one that has fared
 * badly, with its neighbours, and keeps any better way to set them down, in `tries` tries for each.
 * Returns as that does. */
int wv_refine_places(wv_site_place *sites, int count, wv_footprint glyph, wv_box bounds, int tries);
