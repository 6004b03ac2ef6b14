/* A glyph and its label, near the place that they stand for. */
#pragma once

#include "core/base/figure.h"

typedef struct wv_site_place {
    wv_vec2 anchor;
    const wv_figure *region; /* within which the glyph needs no leader line; or NULL */
    double room;             /* from the anchor to the region's border */
    wv_vec2 label_size;      /* 0 for none */
    double shrink;           /* the share of the common size that its glyph lacks */

    wv_vec2 centre;
    wv_box label;
    bool has_leader, overlaps;
    double least_zoom; /* above 1 for a glyph that is left out: from there on it has room */
} wv_site_place;

/* A box with its corners cut off, by `bevel` along each side. */
typedef struct wv_footprint {
    wv_vec2 size;
    double bevel;
} wv_footprint;

typedef struct wv_place_area {
    wv_box bounds;
    const wv_box *taken; /* by insets and notes */
    int taken_count;
    double reach; /* the farthest that a glyph may move; 0 for three times its size */
    /* Optional: the share of a box that is land, where a displaced glyph would pass for another's.
     */
    double (*land_share)(const void *context, wv_box box);
    const void *context;
} wv_place_area;

#define WV_GLYPH_GAP 0.5 /* millimetres kept free between glyphs and labels */
