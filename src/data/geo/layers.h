/* The layers of a file of boundaries. */
#pragma once

#include "data/geo/geometry.h"

#include "core/base/text.h"

/* Where a property's values are. */
enum {
    WV_FEATURE_NUMBER = -1, /* GDAL's number for the feature is the file's own */
    WV_FEATURE_JSON_ID = -2 /* in the feature's JSON */
};

typedef struct wv_property {
    const char *name;
    int field;
} wv_property;

typedef struct wv_layer {
    const char *name;
    void *handle;
    WV_LIST(wv_property) properties;
    const char *encoding; /* as the file declares it; or NULL */
    const char *fault;    /* that makes it unfit for use, with its remedy; or NULL */
    bool is_topology;
    bool has_sound_syntax; /* it was parsed whole, so a fault in it concerns one feature */
} wv_layer;

/* Starts as {0}. */
typedef struct wv_layers {
    const wv_gdal *gdal;
    WV_LIST(wv_layer) list;
    WV_LIST(GDALDatasetH) datasets;
    wv_arena arena;
} wv_layers;

/* An archive gives the layers of all its folders. `with_ids` adds the features' own ids as the
 * property "id" where there is none, which may take longer. Errors name the file. */
bool wv_layers_open(const char *path, bool with_ids, wv_layers *out, wv_error *error);
void wv_layers_close(wv_layers *layers);
WV_RELEASES(wv_layers_close, wv_layers)
