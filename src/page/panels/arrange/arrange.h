/* The two ways to place a measured document's captions, panels and legends, and set its size. */
#pragma once

#include "page/panels/document.h"

#define WV_NARROWEST_COLUMN 0.1 /* millimetres, so that a page always has a width */

/* As wide as its panels like, and as tall as they then are. */
void wv_arrange_freely(wv_document *document);

typedef struct wv_room {
    wv_vec2 size;
    bool is_for_each_row; /* each row of panels may be as tall as if it were the only one */
} wv_room;

/* With maps as large as the room allows. What cannot shrink makes the page exceed it. Returns the
 * share of the page's width that is used. It may be called again. */
double wv_arrange_in_room(wv_document *document, wv_room room);

/* How much of a page is seen at once. One that is given more than its view's width is scaled down.
 */
double wv_seen_height(const wv_document *document);

/* For a page that came out wider than its design says. */
void wv_warn_of_width(const wv_document *document, double width);
