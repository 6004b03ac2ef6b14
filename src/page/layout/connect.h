/* Lines and bands through a repeat's copies, for line charts, ranges and stream graphs. */
#pragma once

#include "media/canvas/drawing.h"

/* One figure of one copy: the middles of its upper and lower edge, once it is placed. */
typedef struct wv_link {
    int copy, figure;
    wv_vec2 top, bottom;
    wv_paint paint;
} wv_link;

typedef WV_LIST(wv_link) wv_link_list;

/* Notes the figures from `first` on, which `matrix` is about to place. */
void wv_links_add(wv_drawing *drawing, int first, int copy, const cairo_matrix_t *matrix,
                  wv_link_list *links);

/* Joins the nth figures of neighbouring copies; a missing value leaves a gap. Bands replace the
 * items from `first` on, and lines go beneath them. */
void wv_links_draw(wv_drawing *drawing, int first, wv_link_list *links, bool as_bands, bool smooth,
                   bool closed);
