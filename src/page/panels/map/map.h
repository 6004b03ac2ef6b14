/* What the steps of a map's panel share. */
#pragma once

#include "page/layout/land_cover.h"
#include "page/layout/site_place.h"
#include "page/panels/map/map_sites.h"

#define WV_INSET_PADDING 1.0 /* millimetres from an inset's edge to its title */

/* A frame on the page. */
typedef struct wv_map_window {
    wv_box box;
    double scale;
    wv_vec2 offset;
    wv_box title; /* empty if it has none */
    wv_figure *lands, borders, graticule, locators;
    wv_image basemap;
} wv_map_window;

typedef struct wv_map_note {
    const char *text;
    const wv_atlas_site *site; /* one with a glyph, or a mark */
    wv_vec2 anchor;
    wv_box box;
} wv_map_note;

typedef enum wv_fullness {
    WV_ALL_FIT,
    WV_MOST_FIT,
    WV_FEW_FIT
} wv_fullness;

typedef struct wv_map {
    wv_map_sites bound;
    const wv_subject **subject_of_site; /* its first */
    wv_atlas atlas;
    wv_land_cover *cover;
    wv_map_window windows[WV_MOST_WINDOWS];
    wv_box view; /* of all windows; the foot lies below it */
    WV_LIST(wv_map_note) notes;

    wv_site_place *places;
    wv_vec2 label_form; /* that the places' labels were measured in */
    double footprint;   /* of all glyphs and labels in the main frame */
    wv_fullness fullness;
    const double *values;     /* for each row, of the first column that is shown, once the map is
                                 crowded; or NULL */
    const double *priorities; /* for each row; or NULL */

    int *lead_of_site;       /* the one whose glyph stands for it, where they are merged; or -1 */
    wv_subject_list *merged; /* for each page, likewise */
} wv_map;

static inline const wv_map_design *wv_map_design_of(const wv_panel *panel)
{
    return &panel->design->layout->map;
}

static inline bool wv_is_filled(const wv_panel *panel)
{
    return panel->guide->tree.ground.mapping && panel->location->column;
}

static inline double wv_glyph_side(const wv_panel *panel)
{
    return wv_max(wv_box_size(panel->extent).x, wv_box_size(panel->extent).y);
}
