/* The options that make an icon's node of a design, for `map`, `sheet` and `sprites`. */
#pragma once

#include "apps/cli/pages.h"

typedef struct cli_encodings {
    const char *icon, *color, *background, *shape, *waves, *label;
    double size, min_amplitude;
    wv_string_list encode, levels;
    bool crop, force, counts, no_labels;
    cli_option options[17];
} cli_encodings;

/* Without `for_rows` it leaves out what only a page has. */
const cli_option *cli_encoding_options(cli_encodings *given, bool for_rows);

/* NULL after an error. */
json_t *cli_icon_node(cli_call *call, const cli_encodings *given);

/* A design of one panel, for the table that is the call's operand. It takes over `layout`. */
json_t *cli_one_panel_design(cli_call *call, const cli_encodings *given, const cli_table *table,
                             json_t *layout);
