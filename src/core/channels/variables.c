#include "core/channels/variables.h"

#include "core/base/vec2.h"

#include <assert.h>
#include <stddef.h>

static const size_t offsets[WV_CHANNEL_COUNT] = {
#define WV_CHANNEL(id, kind, field, ...) offsetof(wv_variables, field),
#include "core/channels/channels.def"
#undef WV_CHANNEL
};

double *wv_variable_of(wv_variables *variables, wv_channel channel)
{
    assert(wv_channels[channel].kind == WV_KIND_NUMBER);
    return (double *)((char *)variables + offsets[channel]);
}

double wv_variable_value(const wv_variables *variables, wv_channel channel)
{
    return *wv_variable_of((wv_variables *)variables, channel);
}

wv_channel_set wv_channels_that_are_on(const wv_variables *variables)
{
    wv_channel_set on = 0;
    for (wv_channel channel = 0; channel < WV_CHANNEL_COUNT; channel++) {
        wv_channel_kind kind = wv_channels[channel].kind;
        if (kind == WV_KIND_SHAPE   ? variables->shape != WV_SHAPE_SINE
            : kind == WV_KIND_COLOR ? variables->has_inner_color
                                    : wv_variable_value(variables, channel) > 0.0)
            on |= wv_only(channel);
    }
    return on;
}

static void set_value(wv_variables *variables, const wv_levels *levels, wv_channel channel,
                      double level)
{
    assert(level >= 1.0 && level <= levels->counts[channel]);
    switch (wv_channels[channel].kind) {
    case WV_KIND_SHAPE: /* the levels are the shapes, in the enum's order */
        variables->shape = (wv_shape)(lround(level) - 1);
        break;
    case WV_KIND_COLOR:
        variables->has_inner_color = true;
        variables->inner_color =
            wv_inner_color(levels, (level - 1.0) / wv_max(1.0, levels->counts[channel] - 1.0));
        break;
    case WV_KIND_NUMBER:
        *wv_variable_of(variables, channel) = wv_match_shape(
            levels, channel, variables->shape, wv_level_value(levels, channel, level));
    }
}

static double middle_margin(const wv_levels *levels)
{
    return wv_level_value(levels, WV_CHANNEL_MARGIN, wv_middle_level(levels, WV_CHANNEL_MARGIN));
}

void wv_variables_set_level(wv_variables *variables, const wv_levels *levels, wv_channel channel,
                            double level)
{
    set_value(variables, levels, channel, level);
    if (wv_channels[channel].part ==
        WV_DASHES) /* levels must be read, so they are crisp anywhere */
        variables->dash_band = middle_margin(levels);
}

void wv_variables_set_middle(wv_variables *variables, const wv_levels *levels, wv_channel channel)
{
    wv_variables_set_level(variables, levels, channel, wv_middle_level(levels, channel));
}

static bool lacks_partner(wv_channel channel, wv_channel_set on)
{
    const wv_channel_traits *traits = &wv_channels[channel];
    return (on & wv_only(channel)) &&
           !(on & (wv_only(traits->partner) | wv_channels_of(traits->also_shown_by)));
}

static wv_channel_set missing_partners(wv_channel_set on, bool is_for_medium)
{
    wv_channel_set wanted = 0;
    for (wv_channel channel = 0; channel < WV_CHANNEL_COUNT; channel++) {
        if (lacks_partner(channel, on))
            wanted |= wv_only(wv_channels[channel].partner);
        if ((on & wv_only(channel)) && is_for_medium && wv_channels[channel].needs_margin)
            wanted |= wv_only(WV_CHANNEL_MARGIN);
    }
    return wanted & ~on;
}

static void clear(wv_variables *variables, wv_channel channel)
{
    switch (wv_channels[channel].kind) {
    case WV_KIND_SHAPE:
        variables->shape = WV_SHAPE_SINE;
        break;
    case WV_KIND_COLOR:
        variables->has_inner_color = false;
        break;
    case WV_KIND_NUMBER:
        *wv_variable_of(variables, channel) = 0.0;
    }
}

/* A shape stays, since without a height it draws nothing. */
static void clear_part(wv_variables *variables, wv_channel channel)
{
    wv_channel_set part = wv_only(channel) | wv_channels_of(wv_channels[channel].part);
    for (wv_channel other = 0; other < WV_CHANNEL_COUNT; other++)
        if ((part & wv_only(other)) && wv_channels[other].kind != WV_KIND_SHAPE)
            clear(variables, other);
}

void wv_variables_complete(wv_variables *variables, const wv_levels *levels,
                           wv_channel_choices choices)
{
    variables->is_for_medium = levels->medium != &wv_survey;
    if (variables->is_for_medium)
        variables->dash_band = middle_margin(levels);
    wv_channel_set on = wv_channels_that_are_on(variables) | (choices.given & ~choices.off);
    for (wv_channel_set missing; (missing = missing_partners(on, variables->is_for_medium));
         on |= missing)
        for (wv_channel channel = 0; channel < WV_CHANNEL_COUNT; channel++)
            if (missing & wv_only(channel))
                set_value(variables, levels, channel, wv_middle_level(levels, channel));
    for (wv_channel channel = 0; channel < WV_CHANNEL_COUNT; channel++)
        if (choices.off & wv_only(channel))
            clear_part(variables, channel);
}

void wv_variables_turn_off(wv_variables *variables, wv_channel channel)
{
    clear_part(variables, channel);
    for (wv_channel other = 0; other < WV_CHANNEL_COUNT; other++)
        if (lacks_partner(other, wv_channels_that_are_on(variables)))
            clear(variables, other);
}

void wv_variables_divide_lengths(wv_variables *variables, double divisor)
{
    for (wv_channel channel = 0; channel < WV_CHANNEL_COUNT; channel++)
        if (wv_is_in_millimetres(channel))
            *wv_variable_of(variables, channel) /= divisor;
    variables->dash_band /= divisor;
}

bool wv_variables_check(const wv_variables *variables, double size, wv_error *error)
{
    bool ok = wv_check_range("shape", variables->shape, 0, WV_SHAPE_COUNT - 1, error);
    for (wv_channel channel = 0; ok && channel < WV_CHANNEL_COUNT; channel++) {
        const wv_channel_traits *traits = &wv_channels[channel];
        double highest =
            traits->most_sizes > 0.0 ? traits->most_sizes * size : wv_highest_value(channel);
        ok = traits->kind != WV_KIND_NUMBER ||
             wv_check_range(traits->noun, wv_variable_value(variables, channel), 0.0, highest,
                            error);
    }
    return ok;
}

double wv_default_padding(const wv_levels *levels, double amplitude)
{
    return 2.0 * wv_max(amplitude, wv_level_value(levels, WV_CHANNEL_AMPLITUDE,
                                                  levels->counts[WV_CHANNEL_AMPLITUDE]));
}
