/* The strip below a map: what is left out, and the scale bar. */
#pragma once

#include "page/panels/map/map.h"

/* For windows that are framed; 0 if it is empty. */
double wv_map_foot_height(wv_document *document, const wv_panel *panel);
void wv_draw_map_foot(const wv_document *document, const wv_panel *panel, int page,
                      wv_drawing *out);

/* Of a page's places within the frame, how many have no glyph of their own. */
int wv_count_left_out(const wv_panel *panel, int page, int *in_frame);
