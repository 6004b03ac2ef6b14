/* Colours for data. */
#pragma once

#include "core/base/color.h"

/* Colour `index` of `count` for categories: Okabe and Ito's, which stay apart for colour-blind
 * readers, and past those evenly spaced hues. */
wv_color wv_category_color(int index, int count);
#define WV_SAFE_CATEGORY_COUNT 8

/* From light to dark for `t` from 0 to 1, evenly in lightness, and visible on either theme. */
wv_color wv_sequential_color(double t);

typedef enum wv_land_palette_kind {
    WV_SEQUENTIAL,
    WV_DIVERGING,
    WV_CATEGORICAL
} wv_land_palette_kind;

#define WV_PALETTE_NAMES                                                                           \
    "blues|greens|oranges|purples|sunset|blue-red|red-blue|brown-teal|purple-orange|categories"

/* For land, on which glyphs and labels must still stand out. */
typedef struct wv_land_palette {
    const char *name;
    wv_land_palette_kind kind;
    double hues[2]; /* degrees in Oklab, at its two ends */
} wv_land_palette;

/* NULL for NULL, or a name that is none. */
const wv_land_palette *wv_find_land_palette(const char *name);

/* `t` runs from 0 to 1, and for a diverging palette from -1. The farther from 0, the more the
 * colour stands out from the paper, so that lightness alone gives the order. */
wv_color wv_land_color(const wv_land_palette *palette, double t, bool is_dark);

/* The colours of wv_category_color(), toned down. */
wv_color wv_land_category_color(int index, int count, bool is_dark);
