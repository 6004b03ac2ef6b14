/* From longitude and latitude to a map's plane, through PROJ. There y points north. */
#pragma once

#include "core/base/figure.h"
#include "data/gdal/loader.h"

typedef struct wv_projector {
    const wv_gdal *gdal;
    OGRCoordinateTransformationH forward; /* NULL leaves points as they are */
    const char *definition;               /* as WKT */
    double meridian;                      /* shapes are cut opposite this longitude */
    wv_vec2 centre;
    bool is_local; /* then what lies far from `centre` is left out */
} wv_projector;

/* An equal-area projection for a box of degrees: azimuthal, or Equal Earth for most of the world.
 * `crs`, unless NULL, is anything that PROJ knows, such as "EPSG:25832". */
bool wv_projector_open(wv_arena *arena, wv_box degrees, const char *crs, wv_projector *out,
                       wv_error *error);
void wv_projector_close(wv_projector *projector);
WV_RELEASES(wv_projector_close, wv_projector)

/* False for a point that the projection cannot show. */
bool wv_project_point(const wv_projector *projector, wv_vec2 degrees, wv_vec2 *out);

/* Appends the subpaths that a figure of degrees becomes. */
void wv_project_figure(wv_arena *arena, const wv_projector *projector, const wv_figure *degrees,
                       wv_figure *out);

/* `longitude`, moved by whole turns to within 180 degrees of `near`. */
static inline double wv_longitude_near(double longitude, double near)
{
    return fabs(longitude - near) <= 180.0 + WV_TINY
               ? longitude
               : longitude - 360.0 * round((longitude - near) / 360.0);
}

/* To WGS 84. NULL where nothing is known, or where points such as `sample` would hardly move. */
OGRCoordinateTransformationH wv_degrees_from(const wv_gdal *gdal, OGRSpatialReferenceH source,
                                             wv_vec2 sample);

/* In place; `transformation` may be NULL. Drops the points that fail, and returns how many stay. */
int wv_transform_points(const wv_gdal *gdal, OGRCoordinateTransformationH transformation,
                        wv_vec2 *points, int count);
