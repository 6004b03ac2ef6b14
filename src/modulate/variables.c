#include "modulate/variables.h"

#include "base/vec2.h"

double *wv_variable_of(wv_variables *variables, wv_channel channel)
{
    wv_variables *v = variables;
    double *const fields[WV_CHANNEL_COUNT] = {
        NULL, &v->amplitude, &v->period, &v->color_amplitude, &v->color_period, &v->margin, NULL};
    return fields[channel];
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
}

static void complete(wv_variables *variables, const wv_levels *levels, wv_channel channel,
                     bool partner_is_set)
{
    if (partner_is_set && *wv_variable_of(variables, channel) == 0.0)
        wv_variables_set_level(variables, levels, channel, wv_middle_level(levels, channel));
}

void wv_variables_complete(wv_variables *variables, const wv_levels *levels)
{
    wv_variables *v = variables;
    complete(v, levels, WV_CHANNEL_AMPLITUDE, v->period > 0.0 || v->shape != WV_SHAPE_SINE);
    complete(v, levels, WV_CHANNEL_FREQUENCY, v->amplitude > 0.0);
    complete(v, levels, WV_CHANNEL_COLOR_AMPLITUDE, v->color_period > 0.0);
    complete(v, levels, WV_CHANNEL_COLOR_FREQUENCY, v->color_amplitude > 0.0);
    complete(v, levels, WV_CHANNEL_MARGIN, v->has_inner_color);
}

double wv_default_padding(const wv_levels *levels, double amplitude)
{
    return 2.0 * wv_max(amplitude, wv_level_value(levels, WV_CHANNEL_AMPLITUDE,
                                                  levels->counts[WV_CHANNEL_AMPLITUDE]));
}
