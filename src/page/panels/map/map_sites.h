/* Gives each subject of a map its site: a region by its key, or a point by its coordinates. */
#pragma once

#include "page/layout/atlas.h"
#include "page/panels/document.h"

typedef struct wv_map_sites {
    wv_atlas_sites sites; /* of all pages, so that a glyph keeps its place */
    int *site_of_region;  /* -1 for a region without rows; NULL on a map of points */
} wv_map_sites;

/* Drops the subjects that have no site, with a warning, and lists them in the panel. */
bool wv_bind_map_sites(wv_document *document, wv_panel *panel, wv_map_sites *out, wv_error *error);
