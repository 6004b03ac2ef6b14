/* Divides a picture into regions of smooth colour. Boundaries between regions are closed by
 * construction, where those of an edge detector leave gaps that leak. */
#pragma once

#include "glyph/trace/segmentation.h"

/* With `for_waves`, faint colour that fades into transparency counts as outside. */
void wv_segment(wv_arena *arena, const wv_picture *picture, bool for_waves, wv_segmentation *out);
