/* Places glyphs and their labels near their sites, clear of each other. */
#pragma once

#include "page/layout/site_place.h"

/* Fills in the fields from `centre` on, within the area, and returns how many found no free place
 * and lie on their anchors. The time is linear in their number. */
int wv_place_sites(wv_site_place *sites, int count, wv_footprint glyph, wv_place_area area,
                   bool dodge);

int wv_count_overlaps(const wv_site_place *sites, int count);
