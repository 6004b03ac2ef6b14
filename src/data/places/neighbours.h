/* The countries round a file that has the regions of several, so that a gap is not taken for sea.
 */
#pragma once

#include "data/geo/regions.h"
#include "data/places/gazetteer.h"

/* Adds to `regions->ground` the countries that no region belongs to, if a property tells. */
void wv_add_neighbours(wv_arena *arena, wv_gazetteer *gazetteer, wv_regions *regions);
