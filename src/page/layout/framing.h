/* What each frame of a map shows, and in which of them each glyph stands. */
#pragma once

#include "data/geo/frames.h"
#include "data/geo/regions.h"

#define WV_MOST_WINDOWS (2 * WV_MAX_FRAMES) /* found ones and named ones */

/* Where a glyph belongs: a region, or else a point. */
typedef struct wv_atlas_site {
    int region;      /* or -1 */
    wv_vec2 degrees; /* a region gets the middle of its largest part */
    bool is_astray;  /* and so in no frame */

    int frame; /* -1 if none shows it */
    wv_vec2 anchor;
    double room, area;
    int land; /* the one that holds the anchor, or -1 */
} wv_atlas_site;

typedef WV_LIST(wv_atlas_site) wv_atlas_sites;

typedef struct wv_frame_plan {
    const char *name, *crs;
    wv_box degrees;
    wv_vec2_list extremes; /* points that it holds; with none, it holds its own parts */
    wv_int_list regions;   /* whose glyphs an inset takes; with none, those within `degrees` */
    double most_stretch;   /* of its sides, to hold its sites; 0 for a frame that is not built in */
    bool is_enlargement;   /* of a part of the main frame */
    double width;    /* of an inset, as a share of the map's; 0 for one that suits its glyphs */
    double position; /* where it would like to stand along the map's foot, from 0 to 1 */
} wv_frame_plan;

/* One polygon of a region or of the ground, or one point. */
typedef struct wv_map_part {
    const wv_figure *outline; /* NULL for a site that is a point */
    wv_box degrees;
    int region;    /* or -1 */
    int site;      /* of its region or point; or -1 */
    bool is_main;  /* the largest of its region */
    int frame;     /* that must hold it; or -1 */
    bool is_apart; /* it is drawn in that frame alone */
} wv_map_part;

typedef struct wv_framing {
    const wv_regions *regions;
    const char *crs;            /* or NULL */
    const wv_frame_plan *given; /* the main frame, if the design has one */
    const wv_frame_plan *insets;
    int inset_count;

    WV_LIST(wv_map_part) parts;
    wv_frame_plan plans[WV_MOST_WINDOWS]; /* the main one first */
    int count;
} wv_framing;

/* Fills in the fields from `parts` on, and gives each site the frame that should show it. */
void wv_plan_frames(wv_arena *arena, wv_framing *framing, wv_atlas_sites *sites,
                    wv_warnings *warnings);

wv_frame_plan wv_frame_of_box(wv_arena *arena, wv_box degrees);
wv_frame_plan wv_frame_of_builtin(wv_arena *arena, const struct wv_builtin *set);

/* Without their far-off islands. */
wv_frame_plan wv_frame_of_regions(wv_arena *arena, const wv_regions *regions, wv_int_list chosen);

/* Less its holes. */
double wv_polygon_area(const wv_figure *polygon);
const wv_figure *wv_largest_part(const wv_region *region);
