/* Regions from any file of boundaries that GDAL reads. */
#pragma once

#include "core/base/dictionary.h"
#include "data/geo/geometry.h"

#define WV_MAX_REGION_POINTS 50000000

/* Features that share a key are one region. */
typedef struct wv_region {
    const char *key; /* "" for a feature without one */
    wv_figure_list parts;
    int features;
} wv_region;

typedef struct wv_regions {
    WV_LIST(wv_region) list;
    bool is_planar; /* its coordinates are not longitude and latitude, and are drawn as they are */
} wv_regions;

typedef struct wv_regions_request {
    const char *path;
    const char *layer;           /* NULL takes the one whose `property` has most of `wanted` */
    const char *property;        /* NULL gives each feature an empty key */
    const wv_dictionary *wanted; /* the table's keys, folded loosely */
    wv_warnings *warnings;
} wv_regions_request;

bool wv_regions_read(wv_arena *arena, wv_regions_request request, wv_regions *out, wv_error *error);

/* The property, in any layer, that has most of `wanted`; NULL if none has any. */
bool wv_regions_best_property(wv_arena *arena, wv_regions_request request, const char **property,
                              int *matches, wv_error *error);
