/* What a map shows: one main frame, and insets for regions that lie far off. */
#pragma once

#include "core/base/figure.h"

#define WV_MAX_FRAMES 9 /* the main one and its insets */

/* One polygon or point. */
typedef struct wv_patch {
    wv_box degrees; /* its longitudes may be moved by whole turns */
    bool has_glyph;
    int frame; /* set to 0 for the main one, and to -1 if it is in none */
    int index;
} wv_patch;

/* The box of a ring of degrees, which may cross the antimeridian. */
wv_box wv_ring_degrees(const wv_subpath *ring);

/* Reorders the patches. Returns the number of frames. */
int wv_find_frames(wv_patch *patches, int count, bool with_insets, wv_box frames[WV_MAX_FRAMES]);
