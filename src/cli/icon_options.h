/* The options that say how an icon's file is read. */
#pragma once

#include "cli/call.h"
#include "glyph/icon.h"

typedef struct cli_icon_options {
    bool crop;
    const char *background; /* NULL unless given */
    cli_option options[3];
} cli_icon_options;

static inline const cli_option *cli_icon_option_table(cli_icon_options *given)
{
    *given = (cli_icon_options){
        .options = {{"--crop", NULL, "fit the icon's frame to its drawing", .flag = &given->crop},
                    {"--background", "auto|keep|border",
                     "remove a plain background, keep it, or remove only what reaches the border",
                     .word = &given->background}}};
    return given->options;
}

static inline wv_icon_options cli_chosen_icon_options(const cli_icon_options *given)
{
    return (wv_icon_options){given->crop, wv_background_named(given->background)};
}
