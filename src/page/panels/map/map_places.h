/* Gives a map's glyphs their places, and chooses among them where there is no room for all. */
#pragma once

#include "page/panels/map/map.h"

/* Sets the sizes of the places' glyphs and labels, and the map's footprint. */
bool wv_measure_map_sites(wv_document *document, const wv_panel *panel, wv_error *error);

/* In windows that are filled, as the map's fullness says. Returns how many have no room. */
int wv_place_map_sites(wv_document *document, const wv_panel *panel, int tries);

/* Leaves those out, or keeps them for a closer zoom. */
void wv_hide_crowded_sites(wv_document *document, const wv_panel *panel);

/* Of the main frame's glyphs, how many stand far out on the land of others. */
int wv_count_strays(const wv_panel *panel);
