/* The visual variables of one glyph. */
#pragma once

#include "core/channels/levels.h"

typedef enum wv_waved {
    WV_WAVED_OUTLINE,
    WV_WAVED_ALL /* the main inner outlines too */
} wv_waved;

#define WV_TYPE_NUMBER double
#define WV_TYPE_SHAPE wv_shape
#define WV_TYPE_COLOR wv_color /* not premultiplied */

/* Starts as {0}, with every channel off. */
typedef struct wv_variables {
/* A field for each row of the table: shape, amplitude, period, margin and so on. */
#define WV_CHANNEL(id, kind, field, ...) WV_TYPE_##kind field;
#include "core/channels/channels.def"
#undef WV_CHANNEL
    bool has_inner_color;
    wv_waved waved;
    /* Above 0, dashes have crisp ends, and keep to a band this wide where no margin is set. With 0
     * they are the paper's, whose colour diffuses. */
    double dash_band;
    /* Outside the survey: the dashes' contrast is in CIE lightness, not a share of the way to
     * white or black, and the inner colour keeps the icon's details. */
    bool is_for_medium;
} wv_variables;

/* Of a channel whose kind is a number. */
double *wv_variable_of(wv_variables *variables, wv_channel channel);
double wv_variable_value(const wv_variables *variables, wv_channel channel);

/* The sine is not among them, since every glyph has a shape. */
wv_channel_set wv_channels_that_are_on(const wv_variables *variables);

/* Sets a channel to a level, counted from 1, or to a place between two. Set the shape first. */
void wv_variables_set_level(wv_variables *variables, const wv_levels *levels, wv_channel channel,
                            double level);

void wv_variables_set_middle(wv_variables *variables, const wv_levels *levels, wv_channel channel);

/* Which channels the user has spoken of. */
typedef struct wv_channel_choices {
    wv_channel_set given; /* adds to those that are on: a sine, if it was asked for */
    wv_channel_set off;   /* set to 0, or without a value in the data */
} wv_channel_choices;

/* The one partner rule. A channel that is on gives the partner that it needs the middle level,
 * unless that has one. Then those that are to be off are, with the rest of their part. Dashes take
 * the look of the medium. */
void wv_variables_complete(wv_variables *variables, const wv_levels *levels,
                           wv_channel_choices choices);

/* Turns a channel off, and all that then lack a partner, since they would bring it back. */
void wv_variables_turn_off(wv_variables *variables, wv_channel channel);

void wv_variables_divide_lengths(wv_variables *variables, double divisor);

/* Fails for a value outside its channel's range, on a glyph of `size`. */
bool wv_variables_check(const wv_variables *variables, double size, wv_error *error);

/* Room for a wave of the largest level, or of `amplitude`, that has shifted all the way out. */
double wv_default_padding(const wv_levels *levels, double amplitude);
