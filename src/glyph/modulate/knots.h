/* Where a waved loop's spline gets its knots. */
#pragma once

#include "glyph/modulate/wave.h"

/* Even knots along each wave, with a triple one at each corner of the outline and at each jump or
 * end of a wave. Sets all of `wave` but its control points. */
void wv_place_knots(wv_arena *arena, const wv_outline *outline, const wv_train_list *trains,
                    wv_wave *wave);
