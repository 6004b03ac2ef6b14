/* Where a waved loop's spline gets its knots: at even arc lengths, and triple where a wave has a
 * corner (Presnov and Kolb, section 4.2.1, "Frequency" and "Shape"). The paper has four to a
 * period of a sine; a long wave here gets a multiple of four. */
#pragma once

#include "glyph/modulate/train.h"

typedef struct wv_wave {
    int loop;
    wv_bspline base;      /* the unwaved outline; its parameter is arc length */
    wv_double_list jumps; /* rising arc lengths */
    double period;        /* the shortest on this loop; 0 if no wave moves it */
} wv_wave;

/* Even knots along each wave, with a triple one at each corner of the outline and at each jump or
 * end of a wave. Sets all of `wave` but its control points. */
void wv_place_knots(wv_arena *arena, const wv_outline *outline, const wv_train_list *trains,
                    wv_wave *wave);
