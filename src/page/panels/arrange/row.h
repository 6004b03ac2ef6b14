/* One row of panels and their legends, within a height. */
#pragma once

#include "page/panels/document.h"

typedef enum wv_row_legends {
    WV_OWN_LEGENDS,  /* only of the guides whose panels all stand together in this row */
    WV_EVERY_LEGEND, /* since the other rows may be out of sight */
    WV_NO_LEGENDS
} wv_row_legends;

typedef struct wv_row {
    wv_panel *panels;
    int count;
    int columns; /* of the page */
    double column_width;
    double height; /* that it should keep to; may be infinite */
    double seen;   /* how much of it one view shows */
    wv_row_legends legends;
} wv_row;

typedef struct wv_row_fit {
    double height;
    double column_width; /* that would have been enough */
    double excess;       /* over its height; infinite for an arrangement that cannot be */
    double map_width;    /* of its maps, plots and pictures together */
} wv_row_fit;

/* Legends go beside their panels where that makes the maps larger, and else below them; or above,
 * if they would be out of sight. */
wv_row_fit wv_arrange_row(wv_document *document, const wv_row *row, wv_vec2 corner);

/* Whether `a` fits better than `b`, or as well and with clearly larger maps. */
bool wv_fits_better(wv_row_fit a, wv_row_fit b);

/* The width below which a panel cannot go, without its legend. */
double wv_least_width(const wv_document *document, const wv_panel *panel);

/* How many of the panels from `first` on share its guide without a break. */
int wv_group_count(const wv_panel *first, const wv_panel *end);

/* On a phone nothing stands beside anything else, unless the design gives the width for it. */
static inline bool wv_is_one_column(const wv_document *document)
{
    return document->design->medium == &wv_phone && document->design->width == 0.0;
}

/* Columns for a legend are tried in steps of this, up to this share of the width. */
#define WV_COLUMN_STEP 3.0 /* millimetres */
#define WV_MOST_COLUMN_SHARE 0.62
