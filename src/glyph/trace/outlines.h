#pragma once

#include "core/curve/curve_set.h"
#include "glyph/trace/boundaries.h"

/* One curve for each boundary, in their order and without colours. Curves share their end points
 * at junctions exactly, and cross nowhere. */
void wv_fit_outlines(wv_arena *arena, const wv_segmentation *s, const wv_boundaries *boundaries,
                     double tolerance, wv_curve_list *out);
