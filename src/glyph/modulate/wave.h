/* One loop with its waves, as in Presnov and Kolb, section 4.2.1: knots at even arc lengths, a
 * refit of the outline on them by ELSPIA, and a displacement of the knot points by equation 1.
 * Here every knot point is constrained, not only the peaks, and a jump is a fourfold knot, not
 * two close ones. */
#pragma once

#include "core/curve/displace.h"
#include "glyph/modulate/knots.h"

void wv_wave_prepare(wv_arena *arena, const wv_outline *outline, int loop,
                     const wv_train_list *trains, wv_wave *out);

/* A place on the unwaved loop, and how far the waves move it. */
typedef struct wv_wave_sample {
    double arc, within; /* as for wv_train_offset() */
    wv_vec2 point, offset;
} wv_wave_sample;

/* What is kept from one drawing of a wave to the next, while its trains give up room. */
typedef struct wv_wave_samples {
    WV_LIST(wv_wave_sample) all;
    int *of_points, *of_constraints; /* places in `all` */
    wv_constraints constraints;
} wv_wave_samples;

void wv_wave_sample_loop(wv_arena *arena, const wv_outline *outline, const wv_wave *wave,
                         wv_wave_samples *out);

/* Finds the offsets where the trains have changed. False if none is new. */
bool wv_wave_update(const wv_wave *wave, const wv_train_list *trains, const wv_changes *changes,
                    wv_wave_samples *samples);

/* `arcs` gets the arc length along the unwaved outline at each joint of the closed curve. */
void wv_wave_draw(wv_arena *arena, const wv_wave *wave, const wv_wave_samples *samples,
                  wv_curve *out, wv_double_list *arcs);

/* `arc`, moved clear of a jump in the wave if it is very near one. */
double wv_wave_avoid_jump(const wv_wave *wave, double arc);
