/* The seven visual variables of one glyph. */
#pragma once

#include "core/channels/levels.h"

typedef enum wv_waved {
    WV_WAVED_OUTLINE,
    WV_WAVED_ALL /* the main inner outlines too */
} wv_waved;

/* Zero is off. */
typedef struct wv_variables {
    wv_shape shape;
    double amplitude, period;
    double color_amplitude, color_period;
    double margin;
    bool has_inner_color;
    wv_color inner_color; /* not premultiplied */
    wv_waved waved;
    /* Above 0, dashes have crisp ends, and keep to a band this wide where no margin is set. With 0
     * they are the paper's, whose colour diffuses. */
    double dash_band;
    /* Outside the survey: the dashes' contrast is in CIE lightness, not a share of the way to
     * white or black, and the inner colour keeps the icon's details. */
    bool is_for_medium;
} wv_variables;

/* The field of a channel other than the shape and the inner colour. */
double *wv_variable_of(wv_variables *variables, wv_channel channel);

/* Sets a channel to a level, counted from 1, or to a place between two. Set the shape first. */
void wv_variables_set_level(wv_variables *variables, const wv_levels *levels, wv_channel channel,
                            double level);

/* Gives each variable whose partner is set its middle level, and dashes the look of the medium. */
void wv_variables_complete(wv_variables *variables, const wv_levels *levels);

/* Room for a wave of the largest level, or of `amplitude`, that has shifted all the way out. */
double wv_default_padding(const wv_levels *levels, double amplitude);
