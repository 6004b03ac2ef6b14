/* What `map`, `sheet` and `render` share: the options for pages, and writing them. */
#pragma once

#include "apps/cli/json_setters.h"
#include "apps/cli/table_options.h"

typedef struct cli_pages {
    const char *output, *report, *save_design, *shard, *each, *title, *subtitle, *credit, *theme,
        *medium, *levels, *language;
    double width, dpi;
    bool resume, world_file;
    cli_option options[18];
} cli_pages;

const cli_option *cli_page_options(cli_pages *given);

/* Applies the options to `design`, which it takes over, and writes its pages. `source` is the
 * design's file, or NULL. */
bool cli_write_pages(cli_call *call, const cli_pages *given, json_t *design, const char *source);
