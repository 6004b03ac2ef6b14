/* Where a map's frames stand on the page. */
#pragma once

#include "page/panels/map/map.h"

/* Round the land, since glyphs at its edge reach past it. */
double wv_map_border(const wv_panel *panel);

/* The main frame, with its insets where it has no land or else below it. Sets the bottom of *box.
 */
void wv_frame_windows(wv_document *document, const wv_panel *panel, wv_box *box);

/* Gives the framed windows their shapes, and the sites their anchors. */
void wv_fill_windows(wv_arena *arena, const wv_panel *panel);

/* The share of a box on the page that covers the main frame's land. */
double wv_land_share_of(const wv_map *map, wv_box box);

wv_text_style wv_inset_title_style(const wv_document *document);
