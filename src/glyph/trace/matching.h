/* Searches for the simplest outlines that, when drawn, give a picture's pixels. */
#pragma once

#include "glyph/trace/boundaries.h"
#include "glyph/trace/chain.h"

/* `chains` has a guess for each boundary, with its ends at the `junctions`, which move too. A
 * search that `is_resumed` only polishes. */
void wv_match_pixels(wv_arena *arena, const wv_segmentation *s, const wv_boundaries *boundaries,
                     bool is_resumed, wv_chain *chains, wv_vec2 *junctions);
