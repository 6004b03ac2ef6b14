/* The flat colours of a small picture, in which most pixels are mixes of them. */
#pragma once

#include "glyph/trace/picture.h"

#define WV_MOST_FLAT_COLORS 20
#define WV_MOST_MIXED 3 /* colours in one pixel, as at a junction */

typedef struct wv_palette {
    wv_color colors[WV_MOST_FLAT_COLORS]; /* premultiplied; the first is the background */
    int count;
} wv_palette;

/* A pixel as shares of the palette's colours. The shares add up to 1; unused ones are 0. */
typedef struct wv_blend {
    int colors[WV_MOST_MIXED];
    float shares[WV_MOST_MIXED];
} wv_blend;

/* False if the picture is shaded, or has too many colours. */
bool wv_find_palette(const wv_picture *picture, wv_palette *out);

/* Sets the shares of the blend's first `count` colours that come nearest to `pixel`, and returns
 * what is left unexplained. */
wv_color wv_fit_blend(const wv_palette *palette, wv_color pixel, int count, wv_blend *blend);
