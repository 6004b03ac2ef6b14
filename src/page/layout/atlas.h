/* Regions and points, framed and projected: a map before it has a size. */
#pragma once

#include "page/layout/framing.h"

/* In a frame's plane, with y downward. */
typedef struct wv_land {
    wv_figure outline;
    int region;   /* -1 for ground */
    bool is_main; /* the largest part of its region */
} wv_land;

typedef struct wv_frame {
    wv_frame_plan plan;
    wv_box bounds;
    WV_LIST(wv_land) lands;
    wv_figure borders;      /* between groups of regions */
    wv_figure graticule;    /* only where there is no land */
    wv_figure locators;     /* round what insets enlarge */
    const char *definition; /* its projection as WKT, or NULL */
    double metres;          /* in its unit, at its middle; 0 where no one scale holds */
    double land_share;
    int site_count;
} wv_frame;

typedef struct wv_atlas {
    wv_frame frames[WV_MOST_WINDOWS]; /* the main one, and then the insets */
    int frame_count;
    bool is_tiled;
} wv_atlas;

/* Fills in the sites' fields from `frame` on. `marks` are points that only want their anchors, in
 * the last frame that shows them. */
bool wv_atlas_build(wv_arena *arena, const wv_framing *framing, wv_atlas_sites *sites,
                    wv_atlas_sites *marks, wv_atlas *out, wv_error *error);
