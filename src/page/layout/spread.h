#pragma once

#include "page/layout/site_place.h"

/* Centres for the sites' glyphs, pushed apart until they and the labels below them hardly
 * overlap, while each is drawn toward its anchor. */
wv_vec2 *wv_spread_sites(wv_arena *arena, const wv_site_place *sites, int count, wv_footprint glyph,
                         wv_box bounds);
