/* Between OGR's geometries and our figures. */
#pragma once

#include "core/base/figure.h"
#include "data/gdal/loader.h"

typedef WV_LIST(wv_figure) wv_figure_list;

/* Appends a figure for each polygon, with its holes after its border. A point, and the middle of
 * a line, become a figure of one point. */
void wv_figures_of_geometry(wv_arena *arena, const wv_gdal *gdal, OGRGeometryH geometry,
                            wv_figure_list *out);

/* The same, into an empty list. Where simplifying has left a region no polygon, but only rings of
 * one or two points, those mark its place. */
void wv_figures_of_feature(wv_arena *arena, const wv_gdal *gdal, void *feature,
                           wv_figure_list *out);

void wv_add_point_figure(wv_arena *arena, wv_vec2 point, wv_figure_list *out);

/* The first ring is the border and the others are holes. */
OGRGeometryH wv_polygon_of_rings(const wv_gdal *gdal, const wv_subpath *rings, int count);
