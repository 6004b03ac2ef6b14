/* Colours for data. */
#pragma once

#include "core/base/color.h"

/* Colour `index` of `count` for categories: Okabe and Ito's, which stay apart for colour-blind
 * readers, and past those evenly spaced hues. */
wv_color wv_category_color(int index, int count);
#define WV_SAFE_CATEGORY_COUNT 8

/* From light to dark for `t` from 0 to 1, evenly in lightness, and visible on either theme. */
wv_color wv_sequential_color(double t);
