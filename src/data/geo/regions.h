/* Regions from any file of boundaries that GDAL reads. */
#pragma once

#include "core/base/dictionary.h"
#include "data/geo/geometry.h"

#include <strings.h>

#define WV_MAX_REGION_POINTS 50000000

/* Features that share a key are one region. */
typedef struct wv_region {
    const char *key; /* "" for a feature without one */
    wv_figure_list parts;
    int features;
    const char **values;              /* its first feature's, for each of the properties */
    const struct wv_territory *place; /* where that is known */
    bool is_optional; /* it exists only in some years, and so is drawn only with a row */
} wv_region;

typedef struct wv_regions {
    WV_LIST(wv_region) list;
    wv_string_list properties;
    wv_figure_list ground;            /* land that no row can have */
    wv_figure borders;                /* between groups of regions */
    const struct wv_builtin *builtin; /* NULL for a file */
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

/* The values of one property in one layer. */
typedef struct wv_property_values {
    const char *layer, *name;
    wv_string_list values;
} wv_property_values;

typedef WV_LIST(wv_property_values) wv_region_survey;

/* Of all layers, without their shapes. */
bool wv_regions_survey(wv_arena *arena, const char *path, wv_region_survey *out, wv_error *error);

/* Whatever its letter case; -1 if they have none of that name. */
static inline int wv_find_region_property(const wv_regions *regions, const char *name)
{
    for (int p = 0; p < regions->properties.count; p++)
        if (strcasecmp(regions->properties.items[p], name) == 0)
            return p;
    return -1;
}
