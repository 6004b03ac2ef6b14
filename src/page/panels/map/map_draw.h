#pragma once

#include "page/panels/map/map.h"

/* The land, unless its colours differ from page to page. */
void wv_draw_map_backdrop(wv_document *document, const wv_panel *panel, wv_drawing *out);
bool wv_draw_map_page(wv_document *document, const wv_panel *panel, int page, wv_drawing *out,
                      wv_error *error);
