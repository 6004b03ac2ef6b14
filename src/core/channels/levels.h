/* The levels of every channel at one glyph size, in one medium. */
#pragma once

#include "core/channels/level_table.h"
#include "core/channels/medium.h"

typedef struct wv_levels {
    wv_level_table table;
    const wv_medium *medium;
    double size;
    int counts[WV_CHANNEL_COUNT];
    /* Level 1 first: millimetres, or lightness. The frequencies hold periods. */
    double values[WV_CHANNEL_COUNT][WV_MAX_LEVEL_COUNT];
} wv_levels;

/* The table says how many levels there are, in every medium, so that a design keeps its classes
 * wherever it is shown. Outside the survey their values follow from the medium. */
void wv_levels_at(const wv_level_table *table, const wv_medium *medium, double size,
                  wv_levels *out);

/* As many levels as before, with the values for a glyph of `size`. Not for the survey. */
void wv_levels_resize(wv_levels *levels, double size);

/* Levels count from 1. */
static inline int wv_middle_level(const wv_levels *levels, wv_channel channel)
{
    return levels->counts[channel] / 2 + 1;
}

/* The value of a level, or of a place between two. */
double wv_level_value(const wv_levels *levels, wv_channel channel, double level);

/* What makes a wave of this shape look like a sine with `value`, if the table has measured it. */
double wv_match_shape(const wv_levels *levels, wv_channel channel, wv_shape shape, double value);

/* The colour at `t` from 0 to 1 of a ramp that runs from light to dark, perceptually evenly. */
wv_color wv_inner_color(const wv_levels *levels, double t);

/* Fails, naming a size that would do, unless the channel has `count` levels. */
bool wv_levels_require(const wv_levels *levels, wv_channel channel, int count, wv_error *error);
