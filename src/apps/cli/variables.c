#include "apps/cli/variables.h"

#include "media/formats/level_file.h"

#include <string.h>

const cli_option *cli_variable_options(cli_variables *given)
{
    double *lengths = given->lengths;
    *given = (cli_variables){
        .size = WV_DEFAULT_GLYPH_SIZE,
        .options = {
            {"--size", "MM", "the longer side of the icon's frame (default 50)",
             .number = &given->size, .lowest = 0.01, .highest = 1e5},
            {"--level", "CHANNEL=N", "set a channel to one of the levels of `wavicon levels`",
             .list = &given->levels},
            {"--shape", "sine|sawtooth|square", "the waves' shape", .word = &given->shape},
            CLI_WAVES(&given->waves),
            {"--amplitude", "MM", "from the waves' mid-line to a peak",
             .number = &lengths[WV_CHANNEL_AMPLITUDE], .highest = 1e5},
            {"--period", "MM", "one wave's length along the outline",
             .number = &lengths[WV_CHANNEL_FREQUENCY], .lowest = 1e-6, .highest = 1e5},
            {"--color-amplitude", "L", "the dashes' contrast, from 0 to 1",
             .number = &lengths[WV_CHANNEL_COLOR_AMPLITUDE], .highest = 1},
            {"--color-period", "MM", "the length of a dash and its gap",
             .number = &lengths[WV_CHANNEL_COLOR_FREQUENCY], .lowest = 1e-6, .highest = 1e5},
            {"--margin", "MM", "the width of the band that holds the dashes",
             .number = &lengths[WV_CHANNEL_MARGIN], .highest = 1e5},
            {"--inner-color", "COLOR", "the colour within the margin: #rrggbb or a CSS name",
             .text = &given->inner_color},
            {"--color", "COLOR", "paint the whole icon in this colour first",
             .text = &given->color},
            CLI_CROP(&given->crop),
            CLI_BACKGROUND(&given->background),
            CLI_MEDIUM(&given->medium, "survey"),
            CLI_LEVELS(&given->table)}};
    for (int channel = 0; channel < WV_CHANNEL_COUNT; channel++)
        lengths[channel] = NAN;
    return given->options;
}

bool cli_parse_color(cli_call *call, const char *option, const char *text, wv_color *out)
{
    return wv_color_parse(text, out) ||
           CLI_WRONG_CALL(call, "%s is \"%s\"; write a colour like '#d7301f' or tomato", option,
                          text);
}

static bool is_given(const cli_variables *given, wv_channel channel)
{
    return !isnan(given->lengths[channel]) || (channel == WV_CHANNEL_SHAPE && given->shape) ||
           (channel == WV_CHANNEL_INNER_COLOR && given->inner_color);
}

static bool set_level(cli_call *call, const cli_variables *given, const wv_levels *levels,
                      const char *text, wv_variables *out, bool *has_shape)
{
    const char *names = NULL;
    unsigned channels = 0;
    int level = 0;
    if (!cli_split_level(call, text, &names, &level) ||
        !wv_channels_parse(names, &channels, &call->error))
        return false;
    for (int channel = 0; channel < WV_CHANNEL_COUNT; channel++) {
        if (!(channels & 1U << channel))
            continue;
        if (is_given(given, (wv_channel)channel))
            return CLI_WRONG_CALL(call, "%s is set both by a level and by a value; keep one",
                                  wv_channel_names[channel]);
        if (!wv_levels_require(levels, (wv_channel)channel, level, &call->error))
            return false;
        wv_variables_set_level(out, levels, (wv_channel)channel, level);
    }
    *has_shape = *has_shape || (channels & 1U << WV_CHANNEL_SHAPE);
    return true;
}

bool cli_resolve_variables(cli_call *call, const cli_variables *given, wv_levels *levels,
                           wv_variables *out)
{
    bool has_shape = given->shape != NULL;
    const wv_medium *medium = NULL;
    *out = (wv_variables){.has_inner_color = given->inner_color != NULL};
    if (given->waves && strcmp(given->waves, "all") == 0)
        out->waved = WV_WAVED_ALL;
    if ((has_shape && !wv_shape_parse(given->shape, &out->shape, &call->error)) ||
        !wv_medium_parse(given->medium, &wv_survey, &medium, &call->error) ||
        !wv_levels_load(given->table, medium, given->size, levels, &call->error) ||
        (given->inner_color &&
         !cli_parse_color(call, "--inner-color", given->inner_color, &out->inner_color)))
        return false;
    for (int i = 0; i < 2 * given->levels.count;
         i++) /* twice, since levels may depend on the shape */
        if (!set_level(call, given, levels, given->levels.items[i % given->levels.count], out,
                       &has_shape))
            return false;
    for (int channel = WV_CHANNEL_AMPLITUDE; channel <= WV_CHANNEL_MARGIN; channel++)
        if (given->lengths[channel] > 0.0)
            *wv_variable_of(out, (wv_channel)channel) = given->lengths[channel];
    if (has_shape && out->amplitude == 0.0)
        wv_variables_set_level(out, levels, WV_CHANNEL_AMPLITUDE,
                               wv_middle_level(levels, WV_CHANNEL_AMPLITUDE));
    wv_variables_complete(out, levels);
    for (int channel = WV_CHANNEL_AMPLITUDE; channel <= WV_CHANNEL_MARGIN; channel++)
        if (given->lengths[channel] == 0.0) /* asked for, so not the middle level */
            *wv_variable_of(out, (wv_channel)channel) = 0.0;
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
