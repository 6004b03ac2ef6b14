/* The borders of countries or states, in a file of their smaller regions. */
#pragma once

#include "data/geo/regions.h"

/* Sets `regions->borders`, if a property that is known for it names each region's group. */
void wv_find_group_borders(wv_arena *arena, wv_regions *regions);
