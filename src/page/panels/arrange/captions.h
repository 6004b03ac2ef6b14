/* The texts and rules round a page's panels. Those that add text return the height that it takes
 * on the page where it is longest. */
#pragma once

#include "page/panels/document.h"

/* In millimetres. */
#define WV_COLUMN_GAP 12.0
#define WV_ROW_GAP 8.0
#define WV_LEGEND_GAP 4.0
#define WV_NARROWEST_TEXT 125.0 /* a page with a title or a credit is at least this wide */

/* The title and the subtitle, and a gap below them. */
double wv_add_titles(wv_document *document, wv_vec2 top, double width);

/* The same for a panel. */
double wv_add_headings(wv_document *document, const wv_panel *panel, wv_vec2 top, double width);

/* A gap, a rule, and the credits. */
double wv_add_credits(wv_document *document, wv_vec2 top, double width);

void wv_add_rule(wv_document *document, wv_vec2 start, double width);

/* The width of the title on one line. */
double wv_title_width(wv_document *document);

/* Removes what was added since `earlier` was copied from the document. */
void wv_take_back(wv_document *document, const wv_furniture *earlier);
