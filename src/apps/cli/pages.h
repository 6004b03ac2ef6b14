/* What `map`, `sheet` and `render` share: the options for tables and pages, and writing them. */
#pragma once

#include "apps/cli/call.h"
#include "page/binding/dataset.h"

/* Each of these puts one option's value into a design. */
typedef struct cli_table {
    const char *encoding, *delimiter, *decimal, *date_order, *header, *sheet, *filter;
    wv_string_list where, calculate, names;
    cli_option options[12];
} cli_table;

const cli_option *cli_table_options(cli_table *given);
bool cli_apply_table(cli_call *call, const cli_table *given, json_t *data);

/* The table with the options applied. Whether it succeeds or not, end it with wv_dataset_close().
 */
bool cli_open_table(cli_call *call, const cli_table *given, const char *path, wv_dataset *out);

typedef struct cli_pages {
    const char *output, *report, *save_design, *shard, *each, *title, *subtitle, *credit, *theme,
        *medium, *levels;
    double width, dpi;
    bool resume, world_file;
    cli_option options[17];
} cli_pages;

const cli_option *cli_page_options(cli_pages *given);

/* Applies the options to `design`, which it takes over, and writes its pages. `source` is the
 * design's file, or NULL. */
bool cli_write_pages(cli_call *call, const cli_pages *given, json_t *design, const char *source);

/* These leave the object as it is for NULL, or for 0. */
void cli_set_text(json_t *object, const char *key, const char *text);
void cli_set_number(json_t *object, const char *key, double number);

/* The object at `key`, a new one if need be. */
json_t *cli_member(json_t *object, const char *key);
