/* A tile map: each site gets a square of one size, about where it lies among the others. */
#pragma once

#include "page/layout/atlas.h"

#define WV_MOST_TILES 1000
#define WV_TILE_SIDE 0.94 /* of the grid's pitch, which is 1 */

/* Replaces the atlas, and moves the sites that it shows. A tile's `region` is its site's. */
void wv_make_tiles(wv_arena *arena, bool is_planar, wv_atlas_sites *sites, wv_atlas *atlas);
