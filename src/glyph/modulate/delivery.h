/* What a glyph really shows, measured on its final curves. */
#pragma once

#include "glyph/modulate/contour.h"

/* Shares are of the outline's length. */
typedef struct wv_delivery {
    double amplitude;   /* the median over the waves */
    double period;      /* likewise */
    double wave_share;  /* with at least nine tenths of the amplitude asked for */
    double waved_share; /* with any wave that can be seen */
    int waves;
    double color_period, dash_share;
    int dashes;
    double inner_share; /* of the icon's area, beyond the margin */
} wv_delivery;

/* Sets what concerns waves, given those that were asked for. */
void wv_measure_waves(wv_arena *arena, const wv_outline *outline, const wv_contour *contour,
                      double amplitude, double period, wv_delivery *out);

/* Sets what concerns crisp dashes, from the parts of the silhouette that they colour, in order. */
void wv_measure_dashes(wv_arena *arena, const wv_outline *outline, const wv_curve_list *dashed,
                       double period, wv_delivery *out);
