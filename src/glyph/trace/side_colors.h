/* Reads the colours beside a curve from the picture. */
#pragma once

#include "core/curve/curve_set.h"
#include "glyph/trace/segmentation.h"

/* For a curve with these regions to its left and right, or inside one region. */
void wv_color_edge(wv_arena *arena, const wv_segmentation *s, const int labels[2], wv_curve *curve);

/* For a curve that only steers the shading: both sides get the colour under it. */
void wv_color_smooth(wv_arena *arena, const wv_segmentation *s, wv_curve *curve);
