/* GDAL drops the rings of a TopoJSON file that have collapsed, and so a small region's place. */
#pragma once

#include "core/base/dictionary.h"
#include "data/geo/geometry.h"

/* For each of the `keys` of `property`, a point for each of its geometries that has arcs. */
wv_figure_list *wv_find_in_topology(wv_arena *arena, const char *path, const char *layer,
                                    const char *property, const wv_dictionary *keys);
