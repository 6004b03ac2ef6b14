/* A glyph and its label, near the place that they stand for. */
#pragma once

#include "core/base/figure.h"

typedef struct wv_site_place {
    wv_vec2 anchor;
    const wv_figure *region; /* within which the glyph needs no leader line; or NULL */
    double room;             /* from the anchor to the region's border */
    wv_vec2 label_size;      /* 0 for none */

    wv_vec2 centre;
    wv_box label;
    bool has_leader, overlaps;
} wv_site_place;

/* A box with its corners cut off, by `bevel` along each side. */
typedef struct wv_footprint {
    wv_vec2 size;
    double bevel;
} wv_footprint;

#define WV_GLYPH_GAP 0.5 /* millimetres kept free between glyphs and labels */
