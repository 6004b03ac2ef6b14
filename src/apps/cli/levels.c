#include "apps/cli/commands.h"

#include "glyph/glyph.h"
#include "media/files/json.h"
#include "media/formats/level_file.h"

#define ROUNDING 1e9 /* nine decimals, which leaves out the noise of arithmetic */

/* A level as the user would write it for `wavicon glyph`. */
static json_t *level_as_json(const wv_levels *levels, wv_channel channel, int level)
{
    wv_variables variables = {0};
    wv_variables_set_level(&variables, levels, channel, level);
    if (wv_channels[channel].kind == WV_KIND_SHAPE)
        return json_string(wv_shape_names[variables.shape]);
    if (wv_channels[channel].kind == WV_KIND_COLOR)
        return json_string(wv_color_format(variables.inner_color).text);
    return json_real(round(*wv_variable_of(&variables, channel) * ROUNDING) / ROUNDING);
}

static void print_table(const wv_levels *levels, const json_t *all)
{
    static const char *const units[] = {[WV_NO_UNIT] = "",
                                        [WV_LENGTH] = "mm",
                                        [WV_PERIOD] = "period, mm",
                                        [WV_LIGHTNESS] = "lightness",
                                        [WV_SHARE] = "share"};
    printf("Levels at %g mm (%s), level 1 first\n", levels->size, levels->medium->name);
    for (int channel = 0; channel < WV_CHANNEL_COUNT; channel++) {
        printf("%-16s %-11s", wv_channels[channel].name, units[wv_channels[channel].unit]);
        const json_t *values = json_object_get(all, wv_channels[channel].variable);
        for (size_t i = 0; i < json_array_size(values); i++) {
            const json_t *value = json_array_get(values, i);
            if (json_is_string(value))
                printf(" %8s", json_string_value(value));
            else
                printf(" %8.3f", json_number_value(value));
        }
        putchar('\n');
    }
}

bool cli_levels(cli_call *call)
{
    double size = WV_DEFAULT_GLYPH_SIZE;
    bool as_json = false;
    const char *table = NULL, *medium_name = NULL;
    const cli_option options[] = {CLI_GLYPH_SIZE(&size, "the glyph's size (default 50)"),
                                  {"--json", NULL, "print JSON", .flag = &as_json},
                                  CLI_MEDIUM(&medium_name, "survey"),
                                  CLI_LEVELS(&table),
                                  {0}};
    wv_levels levels;
    const wv_medium *medium = NULL;
    if (!cli_parse(call, &(cli_syntax){"", 0, 0, false, {options}, "wavicon levels --size 16"}) ||
        !wv_medium_parse(medium_name, &wv_survey, &medium, &call->error) ||
        !wv_levels_load(table, medium, size, &levels, &call->error))
        return false;
    json_t *all = json_pack("{so}", "size", wv_json_number(size));
    for (int channel = 0; channel < WV_CHANNEL_COUNT; channel++) {
        json_t *values = json_array();
        for (int level = 1; level <= levels.counts[channel]; level++)
            json_array_append_new(values, level_as_json(&levels, (wv_channel)channel, level));
        json_object_set_new(all, wv_channels[channel].variable, values);
    }
    if (as_json)
        return wv_json_write(all, "-", &call->error);
    print_table(&levels, all);
    json_decref(all);
    return true;
}
