/* The stages of wv_segment(), in order. */
#pragma once

#include "glyph/trace/segmentation.h"

void wv_label_cores(wv_arena *arena, wv_segmentation *s, bool for_waves);
void wv_label_edges(wv_arena *arena, wv_segmentation *s);
void wv_label_thin_parts(wv_arena *arena, wv_segmentation *s, bool for_waves);

/* In their place, for a picture that `is_flat`. */
void wv_label_flat_regions(wv_arena *arena, wv_segmentation *s);
