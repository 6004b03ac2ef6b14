/* A layer's shapes, and its properties as UTF-8. */
#pragma once

#include "data/geo/layers.h"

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
