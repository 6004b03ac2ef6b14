/* The options that say how to read a table, and which rows to take. */
#pragma once

#include "apps/cli/call.h"
#include "page/binding/dataset.h"

/* Each of these puts one option's value into a design. */
typedef struct cli_table {
    const char *encoding, *delimiter, *decimal, *date_order, *header, *sheet, *filter, *fold,
        *aggregate, *pivot, *lookup;
    wv_string_list where, calculate, names, units, formats, class_labels;
    cli_option options[19];
} cli_table;

const cli_option *cli_table_options(cli_table *given);
bool cli_apply_table(cli_call *call, const cli_table *given, json_t *data);

/* The table with the options applied. Whether it succeeds or not, end it with wv_dataset_close().
 */
bool cli_open_table(cli_call *call, const cli_table *given, const char *path, wv_dataset *out);
