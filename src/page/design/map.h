/* A map as its design states it. What is not given is NULL or 0. */
#pragma once

#include "core/base/palette.h"
#include "page/design/node.h"

/* A box of degrees, or some regions. */
typedef struct wv_area_design {
    const char *name;
    bool is_box;
    wv_box degrees; /* across the 180th meridian its east lies past 180 */
    wv_string_list keys;
} wv_area_design;

typedef struct wv_note_design {
    const char *text;
    const char *key; /* of a row or a region; NULL for a point */
    wv_vec2 degrees;
} wv_note_design;

/* What becomes of glyphs that have no room. */
typedef enum wv_crowd {
    WV_LEAVE_OUT,
    WV_TILE,
    WV_MERGE,
    WV_CROWDS
} wv_crowd;

typedef struct wv_map_design {
    const char *regions, *join, *layer, *lon, *lat, *crs, *basemap;
    const wv_parameter_design *fill;
    bool is_always_filled, is_never_filled; /* by the glyphs' first column */
    const wv_land_palette *palette;
    wv_crowd crowd;
    const char *priority;
    const wv_area_design *frame;
    WV_LIST(wv_area_design) insets;
    WV_LIST(wv_note_design) notes;
    enum {
        WV_BAR_FOR_POINTS,
        WV_NO_BAR,
        WV_BAR_IN_KILOMETRES,
        WV_BAR_IN_MILES
    } scale_bar;
} wv_map_design;
