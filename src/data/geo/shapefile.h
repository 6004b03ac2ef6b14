/* A Shapefile is several files, which may disagree. */
#pragma once

#include "data/gdal/loader.h"

/* The code page that is declared and worth believing; or NULL. */
const char *wv_shapefile_encoding(const wv_gdal *gdal, void *layer);

/* What makes the layer unfit for use, with its remedy; or NULL. */
const char *wv_shapefile_fault(wv_arena *arena, const wv_gdal *gdal, GDALDatasetH dataset,
                               void *layer);
