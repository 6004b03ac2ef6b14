/* What the icon is like at each site of its silhouette: how it bends there, and what lies behind
 * it and before it. Lengths are infinite where a ray meets nothing near. */
#pragma once

#include "glyph/modulate/outline.h"

#define WV_WIDEST_STROKE 0.14 /* of the extent; anything thicker is a body */

typedef struct wv_spot {
    wv_vec2 normal;   /* outward */
    double bend;      /* the curvature that a small glyph shows; positive where convex */
    double thickness; /* of the icon, straight in */
    double gap;       /* to the icon's next part, straight out or to both sides */
    int opposite;     /* the site across a stroke, whose sides run alongside; else -1 */
    double beyond;    /* from that site on to the next part */
    double rim;       /* to an inner curve that runs alongside; else infinite */
    bool is_wall;     /* thin like a stroke, but beside a window */
    bool is_inset;    /* a short stretch of another colour, such as a door */
} wv_spot;

typedef struct wv_relief {
    wv_spot *spots; /* for each site of the outline's field */
    bool is_line_art;
} wv_relief;

void wv_relief_measure(wv_arena *arena, const wv_outline *outline, wv_relief *out);
