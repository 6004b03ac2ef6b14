/* Which of a crowded map's glyphs matter most. */
#pragma once

#include "page/panels/map/map.h"

/* Reads the design's column of priorities, or else one of populations if the table has it. */
bool wv_bind_priorities(wv_document *document, const wv_panel *panel, wv_error *error);

/* Sets the map's values, for a panel whose guide is fitted. */
void wv_bind_values(wv_document *document, const wv_panel *panel);

/* The most important first: places with a note; then by priority, or else by population. Without
 * either, points go by their value, and regions by their area; or if only a few can be shown, from
 * the highest and the lowest inward. Those without a value come last, or not at all where the
 * regions' colour says as much. */
wv_int_list wv_order_sites(wv_arena *arena, const wv_panel *panel, int page_count);
