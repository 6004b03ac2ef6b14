#include "core/channels/variables.h"

#include "core/base/vec2.h"

double *wv_variable_of(wv_variables *variables, wv_channel channel)
{
    wv_variables *v = variables;
    double *const fields[WV_CHANNEL_COUNT] = {
        NULL, &v->amplitude, &v->period, &v->color_amplitude, &v->color_period, &v->margin, NULL};
    return fields[channel];
}

static double middle_value(const wv_levels *levels, wv_channel channel)
{
    return wv_level_value(levels, channel, wv_middle_level(levels, channel));
}

void wv_variables_set_level(wv_variables *variables, const wv_levels *levels, wv_channel channel,
                            double level)
{
    if (channel == WV_CHANNEL_SHAPE) {
        variables->shape = (wv_shape)(lround(level) - 1);
    } else if (channel == WV_CHANNEL_INNER_COLOR) {
        variables->has_inner_color = true;
        variables->inner_color =
            wv_inner_color(levels, (level - 1.0) / wv_max(1.0, levels->counts[channel] - 1.0));
    } else {
        *wv_variable_of(variables, channel) = wv_match_shape(
            levels, channel, variables->shape, wv_level_value(levels, channel, level));
    }
    if (channel == WV_CHANNEL_COLOR_AMPLITUDE || channel == WV_CHANNEL_COLOR_FREQUENCY)
        variables->dash_band = middle_value(levels, WV_CHANNEL_MARGIN);
}

static void complete(wv_variables *variables, const wv_levels *levels, wv_channel channel,
                     bool partner_is_set)
{
    if (partner_is_set && *wv_variable_of(variables, channel) == 0.0)
        *wv_variable_of(variables, channel) =
            wv_match_shape(levels, channel, variables->shape, middle_value(levels, channel));
}

void wv_variables_complete(wv_variables *variables, const wv_levels *levels)
{
    wv_variables *v = variables;
    complete(v, levels, WV_CHANNEL_AMPLITUDE, v->period > 0.0 || v->shape != WV_SHAPE_SINE);
    complete(v, levels, WV_CHANNEL_FREQUENCY, v->amplitude > 0.0);
    complete(v, levels, WV_CHANNEL_COLOR_AMPLITUDE, v->color_period > 0.0);
    complete(v, levels, WV_CHANNEL_COLOR_FREQUENCY, v->color_amplitude > 0.0);
    v->is_for_medium = levels->medium != &wv_survey;
    bool has_dashes = v->color_amplitude > 0.0;
    if (v->is_for_medium)
        v->dash_band = middle_value(levels, WV_CHANNEL_MARGIN);
    complete(v, levels, WV_CHANNEL_MARGIN, v->has_inner_color || (has_dashes && v->is_for_medium));
    /* A margin shows only against dashes or an inner colour. */
    if (v->margin > 0.0 && !has_dashes && !v->has_inner_color)
        wv_variables_set_level(v, levels, WV_CHANNEL_INNER_COLOR,
                               wv_middle_level(levels, WV_CHANNEL_INNER_COLOR));
}

double wv_default_padding(const wv_levels *levels, double amplitude)
{
    return 2.0 * wv_max(amplitude, wv_level_value(levels, WV_CHANNEL_AMPLITUDE,
                                                  levels->counts[WV_CHANNEL_AMPLITUDE]));
}
