/* The options that set a glyph's variables, shared by `glyph` and `view`. */
#pragma once

#include "apps/cli/call.h"
#include "glyph/glyph.h"

typedef struct cli_variables {
    double size;
    double numbers[WV_CHANNEL_COUNT];    /* NaN where none is given */
    const char *words[WV_CHANNEL_COUNT]; /* of the channels that are not numbers; or NULL */
    const char *waves, *color, *background, *medium, *table;
    char option_names[WV_CHANNEL_COUNT][40];
    bool crop;
    wv_string_list levels;
    cli_option options[WV_CHANNEL_COUNT + 10];
} cli_variables;

/* Sets the defaults, and returns the options that fill `given`. */
const cli_option *cli_variable_options(cli_variables *given);

bool cli_resolve_variables(cli_call *call, const cli_variables *given, wv_levels *levels,
                           wv_variables *out);

wv_icon_options cli_icon_options(const cli_variables *given);

/* Loads the icon in the colour that was asked for. */
bool cli_load_icon(cli_call *call, const cli_variables *given, const char *path_or_name,
                   wv_icon **out);

bool cli_parse_color(cli_call *call, const char *option, const char *text, wv_color *out);
