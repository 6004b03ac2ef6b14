/* What the waves do to the rest of the icon. Both moves keep the order of points along each rib,
 * and so no two curves meet. */
#pragma once

#include "glyph/modulate/train.h"

/* A stroke swings with its centre line and keeps its width. Whatever joins it follows, less and
 * less with the distance. Returns how far a point moves, and sets what wv_sway_period() gives. */
wv_vec2 wv_sway(const wv_train_list *trains, wv_vec2 point, double *period);

/* How far, at most, the strokes' waves move a point against `outward`. */
double wv_sway_inward(const wv_train_list *trains, wv_vec2 point, wv_vec2 outward);

/* The shortest period of the waves that sway a point, or 0 if none does. */
double wv_sway_period(const wv_train_list *trains, wv_vec2 point);

/* What lies inside a waved edge gives way to its troughs, and stays smooth. Returns how far. */
wv_vec2 wv_squeeze(const wv_train_list *trains, wv_vec2 point);

/* How far any wave within `near` of a point may swing there, to either side. */
double wv_swing_near(const wv_train_list *trains, wv_vec2 point, double near);
