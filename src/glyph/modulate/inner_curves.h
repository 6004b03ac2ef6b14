/* Curves inside the icon give way to the troughs or swing with a stroke, and those that ended on
 * the silhouette are carried on to the wave. */
#pragma once

#include "glyph/modulate/train.h"

/* `ends` holds the new place of each end on the silhouette,
 * and NULL for any other. */
void wv_inner_curve_follow(wv_arena *arena, const wv_outline *outline, const wv_train_list *trains,
                           const wv_curve *curve, const wv_vec2 *const ends[2], wv_curve *out);
