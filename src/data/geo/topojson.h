/* GDAL drops the rings of a TopoJSON file that have collapsed, and so a small region's place. */
#pragma once

#include "data/geo/regions.h"

/* Gives each region without parts a point, if the file is TopoJSON and has arcs for it. */
void wv_place_collapsed_regions(wv_arena *arena, const char *path, const char *layer,
                                const char *property, wv_regions *regions);
