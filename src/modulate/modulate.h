/* Curves to curves: the seven visual variables. docs/glyphs.md has the method. */
#pragma once

#include "base/error.h"
#include "modulate/outline.h"
#include "modulate/variables.h"

/* What the icon's shape allowed. Shares are of the outline's length. */
typedef struct wv_delivery {
    double amplitude;  /* the median over the outline that has waves */
    double period;     /* the mean there */
    double wave_share; /* with at least nine tenths of the amplitude asked for */
    double color_period, dash_share;
    double inner_share; /* of the icon's area, beyond the margin */
} wv_delivery;

#define WV_MAX_PERIODS 50000

/* Lengths are in the units of the curves. No curve of the result crosses another or itself. */
bool wv_modulate(wv_arena *arena, const wv_outline *outline, const wv_variables *variables,
                 wv_curve_set *out, wv_delivery *delivery, wv_error *error);
