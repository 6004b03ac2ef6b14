/* Regions and points, framed and projected: a map before it has a size. */
#pragma once

#include "data/geo/frames.h"
#include "data/geo/regions.h"

/* In a frame's plane, with y downward. */
typedef struct wv_land {
    wv_figure outline;
    int region;
} wv_land;

typedef struct wv_frame {
    wv_box bounds;
    WV_LIST(wv_land) lands;
    wv_figure graticule;    /* only where there are no regions */
    const char *definition; /* its projection as WKT, or NULL */
    double land_share;
} wv_frame;

/* Where a glyph belongs: a region, or else a point. */
typedef struct wv_atlas_site {
    int region; /* or -1 */
    wv_vec2 degrees;
    bool is_astray; /* and so in no frame */

    int frame; /* -1 if the projection cannot show it */
    wv_vec2 anchor;
    double room;
    int land; /* the one that holds the anchor, or -1 */
} wv_atlas_site;

typedef struct wv_atlas {
    wv_frame frames[WV_MAX_FRAMES]; /* the main one, and then the insets */
    int frame_count;
} wv_atlas;

/* Fills in the sites' fields from `frame` on. `crs` may be NULL. */
bool wv_atlas_build(wv_arena *arena, const wv_regions *regions, wv_atlas_site *sites,
                    int site_count, const char *crs, wv_warnings *warnings, wv_atlas *out,
                    wv_error *error);
