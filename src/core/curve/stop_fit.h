#pragma once

#include "core/curve/curve_set.h"

/* Few colour stops for many premultiplied samples in rising order: placed where the colour bends
 * by more than `tolerance`, and valued by least squares. */
void wv_fit_stops(wv_arena *arena, const wv_stop *samples, int count, float tolerance,
                  wv_side *out);
