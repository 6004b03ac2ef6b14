#pragma once

#include "page/layout/site_place.h"

/* Improves on what wv_place_sites() found, if the sites are few: it lifts each one that has fared
 * badly, with its neighbours, and keeps any better way to set them down, in `tries` tries for each.
 * Returns as that does. */
int wv_refine_places(wv_site_place *sites, int count, wv_footprint glyph, wv_place_area area,
                     int tries);
