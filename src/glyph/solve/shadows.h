/* What anti-aliasing needs of the curves, on either back end.
 *
 * Seen from a pixel's centre, each piece of curve in that pixel casts a shadow that has the colour
 * of its far side. A bearing goes once round the pixel's border, clockwise from the top left.
 * Shadows are whole numbers, so that both back ends put them in the same order. */
#pragma once

#include "glyph/solve/edges.h"

#include <stdint.h>

/* As in shaders/antialias.comp. */
#define WV_FULL_TURN 65536         /* in bearings; also distances in half a pixel */
#define WV_EXACT_SHADOWS 24        /* past this many in a pixel, it is cut into even wedges */
#define WV_EVEN_WEDGES 32          /* round such a pixel */
#define WV_MOST_SHADOWS 256        /* in a pixel; any more are left out */
#define WV_OF_A_BARRIER (1U << 15) /* in `y`: it has no colour, and shows the pixel behind it */

/* It has the layout of a texel. */
typedef struct wv_shadow {
    uint16_t x, y;
    uint16_t start, end; /* bearings; end < start when it passes 0 */
    /* The piece lies where the dot product with the border's point at `normal` is `distance`. */
    uint16_t normal, distance;
    uint8_t color[4]; /* as a pixel */
} wv_shadow;

/* Row by row, left to right. */
typedef struct wv_shadows {
    wv_shadow *items;
    int count;
} wv_shadows;

void wv_cast_shadows(wv_arena *arena, const wv_edges *edges, wv_shadows *out);

static inline int wv_shadow_row(const wv_shadow *shadow)
{
    return (int)(shadow->y & ~WV_OF_A_BARRIER);
}

/* How many shadows from `first` on fall on its pixel. */
static inline int wv_shadows_in_pixel(const wv_shadows *shadows, int first)
{
    const wv_shadow *items = shadows->items;
    int end = first + 1;
    while (end < shadows->count && items[end].x == items[first].x &&
           wv_shadow_row(&items[end]) == wv_shadow_row(&items[first]))
        end++;
    return end - first;
}
