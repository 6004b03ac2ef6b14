/* Which of a palette's colours each pixel holds, and how much of each. */
#pragma once

#include "glyph/trace/palette.h"

/* One blend for each of the picture's pixels. */
wv_blend *wv_find_blends(wv_arena *arena, const wv_picture *picture, const wv_palette *palette);

static inline float wv_share_in(const wv_blend *blend, int color)
{
    float share = 0.0F;
    for (int i = 0; i < WV_MOST_MIXED; i++)
        share += blend->colors[i] == color ? blend->shares[i] : 0.0F;
    return share;
}
