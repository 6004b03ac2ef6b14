#pragma once

#include "page/panels/map/map.h"

/* Gives each site that is left out to the nearest that is shown, and makes the glyphs of those. */
bool wv_merge_map_sites(wv_document *document, const wv_panel *panel, wv_error *error);

const char *wv_merged_caption(wv_arena *arena, const wv_panel *panel, const char *label, int count);
