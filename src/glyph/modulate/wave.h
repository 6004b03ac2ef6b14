/* One loop with its waves, as in Presnov and Kolb, section 4.2.1: knots at even arc lengths, a
 * refit of the outline on them by ELSPIA, and a displacement of the knot points by equation 1.
 * Here every knot point is constrained, not only the peaks, and a jump is a fourfold knot, not
 * two close ones. */
#pragma once

#include "glyph/modulate/knots.h"

void wv_wave_prepare(wv_arena *arena, const wv_outline *outline, int loop,
                     const wv_train_list *trains, wv_wave *out);

/* `arcs` gets the arc length along the unwaved outline at each joint of the closed curve. */
void wv_wave_draw(wv_arena *arena, const wv_outline *outline, const wv_wave *wave,
                  const wv_train_list *trains, wv_curve *out, wv_double_list *arcs);

/* `arc`, moved clear of a jump in the wave if it is very near one. */
double wv_wave_avoid_jump(const wv_wave *wave, double arc);
