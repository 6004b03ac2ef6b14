#include "apps/cli/variables.h"

#include "media/formats/level_file.h"

#include <glib.h>
#include <string.h>

#define SHORTEST_PERIOD 1e-6 /* millimetres; 0 would be no wave at all */

static cli_option option_of(cli_variables *given, wv_channel channel)
{
    const wv_channel_traits *traits = &wv_channels[channel];
    char *name = given->option_names[channel];
    snprintf(name, sizeof given->option_names[channel], "--%s", traits->variable);
    cli_option option = {g_strdelimit(name, "_", '-'), traits->option.value, traits->option.help};
    given->numbers[channel] = NAN;
    if (traits->kind == WV_KIND_SHAPE)
        option.word = &given->words[channel];
    else if (traits->kind == WV_KIND_COLOR)
        option.text = &given->words[channel];
    else
        option.number = &given->numbers[channel];
    option.lowest = traits->unit == WV_PERIOD ? SHORTEST_PERIOD : 0.0;
    option.highest = wv_highest_value(channel);
    return option;
}

const cli_option *cli_variable_options(cli_variables *given)
{
    const cli_option before[] = {
        CLI_HEADING("one glyph"),
        CLI_GLYPH_SIZE(&given->size, "the longer side of the icon's frame (default 50)"),
        {"--level", "CHANNEL=N", "set a channel to one of the levels of `wavicon levels`",
         .list = &given->levels}};
    const cli_option after[] = {
        CLI_WAVES(&given->waves),
        {"--color", "COLOR", "paint the whole icon in this colour first", .text = &given->color},
        CLI_CROP(&given->crop),
        CLI_BACKGROUND(&given->background),
        CLI_MEDIUM(&given->medium, "survey"),
        CLI_LEVELS(&given->table),
        {0}};
    _Static_assert(WV_COUNT_OF(before) + WV_CHANNEL_COUNT + WV_COUNT_OF(after) ==
                       WV_COUNT_OF(given->options),
                   "room for each");
    *given = (cli_variables){.size = WV_DEFAULT_GLYPH_SIZE};
    cli_option *next = mempcpy(given->options, before, sizeof before);
    for (wv_channel channel = 0; channel < WV_CHANNEL_COUNT; channel++)
        *next++ = option_of(given, channel);
    memcpy(next, after, sizeof after);
    return given->options;
}

bool cli_parse_color(cli_call *call, const char *option, const char *text, wv_color *out)
{
    return wv_color_parse(text, out) ||
           CLI_WRONG_CALL(call, "%s is \"%s\"; write a colour like '#d7301f' or tomato", option,
                          text);
}

static bool set_level(cli_call *call, const cli_variables *given, const wv_levels *levels,
                      const char *text, wv_variables *out, wv_channel_choices *choices)
{
    const char *names = NULL;
    wv_channel_set channels = 0;
    int level = 0;
    if (!cli_split_level(call, text, &names, &level) ||
        !wv_channels_parse(names, &channels, &call->error))
        return false;
    for (wv_channel channel = 0; channel < WV_CHANNEL_COUNT; channel++) {
        if (!(channels & wv_only(channel)))
            continue;
        if (!isnan(given->numbers[channel]) || given->words[channel])
            return CLI_WRONG_CALL(call, "%s is set both by a level and by a value; keep one",
                                  wv_channels[channel].name);
        if (!wv_levels_require(levels, channel, level, &call->error))
            return false;
        wv_variables_set_level(out, levels, channel, level);
    }
    choices->given |= channels;
    return true;
}

bool cli_resolve_variables(cli_call *call, const cli_variables *given, wv_levels *levels,
                           wv_variables *out)
{
    const char *shape = given->words[WV_CHANNEL_SHAPE],
               *color = given->words[WV_CHANNEL_INNER_COLOR];
    wv_channel_choices choices = {.given = shape ? wv_only(WV_CHANNEL_SHAPE) : 0};
    const wv_medium *medium = NULL;
    *out = (wv_variables){.has_inner_color = color != NULL};
    if (given->waves && strcmp(given->waves, "all") == 0)
        out->waved = WV_WAVED_ALL;
    if ((shape && !wv_shape_parse(shape, &out->shape, &call->error)) ||
        !wv_medium_parse(given->medium, &wv_survey, &medium, &call->error) ||
        !wv_levels_load(given->table, medium, given->size, levels, &call->error) ||
        (color && !cli_parse_color(call, given->option_names[WV_CHANNEL_INNER_COLOR], color,
                                   &out->inner_color)))
        return false;
    for (int pass = 0; pass < 2; pass++) /* twice, since levels may depend on the shape */
        for (int i = 0; i < given->levels.count; i++)
            if (!set_level(call, given, levels, given->levels.items[i], out, &choices))
                return false;
    for (wv_channel channel = 0; channel < WV_CHANNEL_COUNT; channel++) {
        if (given->numbers[channel] > 0.0)
            *wv_variable_of(out, channel) = given->numbers[channel];
        else if (given->numbers[channel] == 0.0)
            choices.off |= wv_only(channel);
    }
    wv_variables_complete(out, levels, choices);
    if (out->has_inner_color && out->margin == 0.0)
        wv_warn(&call->warnings, "the inner colour lies within the margin, so with --margin 0 it "
                                 "does not show; give a margin");
    return true;
}

wv_icon_options cli_icon_options(const cli_variables *given)
{
    return (wv_icon_options){given->crop, wv_background_named(given->background)};
}

bool cli_load_icon(cli_call *call, const cli_variables *given, const char *path_or_name,
                   wv_icon **out)
{
    wv_color color = {0};
    if ((given->color && !cli_parse_color(call, "--color", given->color, &color)) ||
        !wv_icon_load_with(path_or_name, cli_icon_options(given), &call->warnings, out,
                           &call->error))
        return false;
    if (given->color)
        wv_icon_recolor(*out, color);
    return true;
}
