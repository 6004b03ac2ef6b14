/* The outlines of a small picture, whose sides are too short to be fitted point by point. */
#pragma once

#include "glyph/trace/boundaries.h"
#include "glyph/trace/chain.h"

/* A chain for each boundary, of which only the movable ones are fit to be used. The `junctions`
 * move with their ends. */
wv_chain *wv_find_small_outlines(wv_arena *arena, const wv_segmentation *s,
                                 const wv_boundaries *boundaries, wv_vec2 *junctions);
