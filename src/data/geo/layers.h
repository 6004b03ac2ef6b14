/* The layers of a file of boundaries, and their features' properties as UTF-8. */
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

typedef struct wv_features {
    int count;
    const char *fault;              /* the first in a feature that the reading went past; or NULL */
    wv_string_list *values;         /* for each property that was asked for, trimmed */
    WV_LIST(wv_figure_list) shapes; /* if asked for */
} wv_features;

/* Reads `count` properties. Fails if the file is cut short; the caller adds its name. */
bool wv_layer_read(wv_arena *arena, const wv_gdal *gdal, const wv_layer *layer,
                   const wv_property *properties, int count, bool with_shapes, wv_features *out,
                   wv_error *error);
