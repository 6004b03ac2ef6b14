#include "apps/cli/table_options.h"

#include "apps/cli/json_setters.h"
#include "author/edit/columns.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const cli_option *cli_table_options(cli_table *given)
{
    *given = (cli_table){
        .options = {
            CLI_HEADING("tables"),
            {"--where", "COLUMN=VALUE", "keep the rows with this value, or one of these",
             .list = &given->where},
            {"--filter", "EXPRESSION", "keep the rows in which this holds, such as 'cases > 0'",
             .text = &given->filter},
            {"--calculate", "NAME=EXPRESSION", "add a column, such as 'share=100 * covid / beds'",
             .list = &given->calculate},
            {"--fold", "FIRST..LAST", "turn this run of columns into two, key and value",
             .text = &given->fold},
            {"--aggregate", "sum|mean|median|min|max", "merge the rows of one place",
             .word = &given->aggregate},
            {"--pivot", "KEY=VALUE",
             "one row for each place, with a column for each key, such as year",
             .text = &given->pivot},
            {"--lookup", "[NAME=]TABLE",
             "a second table about the same regions, such as their population",
             .text = &given->lookup},
            {"--name", "COLUMN=TEXT", "what the legend calls a column", .list = &given->names},
            {"--unit", "COLUMN=TEXT", "what follows its numbers, such as % or km",
             .list = &given->units},
            {"--format", "COLUMN=PATTERN", "how they are written: 0.0, 0,0, +0, 0%, 0a or $0.00",
             .list = &given->formats},
            {"--class-labels", "COLUMN=A,B,C", "what the legend calls its classes; or A;B;C",
             .list = &given->class_labels},
            {"--decimal", "point|comma", "the table's decimal mark, where it is ambiguous",
             .word = &given->decimal},
            {"--date-order", "dmy|mdy", "whether 03/04/2021 has the day or the month first",
             .word = &given->date_order},
            {"--header", "LINE[-LINE]", "the line or lines of the column names",
             .text = &given->header},
            {"--encoding", "NAME", "the table's encoding, such as Windows-1250",
             .text = &given->encoding},
            {"--delimiter", "CHARACTER", "between the table's cells, or tab",
             .text = &given->delimiter},
            {"--sheet", "NAME", "the sheet of a workbook, the list in JSON, or the file in a ZIP",
             .text = &given->sheet}}};
    return given->options;
}

static bool apply_header(cli_call *call, const char *text, json_t *data)
{
    char *end = NULL;
    long first = strtol(text, &end, 10), last = *end == '-' ? strtol(end + 1, &end, 10) : first;
    if (*end || first < 1 || last < first || last > 100000)
        return CLI_WRONG_CALL(
            call, "--header is \"%s\"; give a line, such as 3, or the first and last, such as 4-6",
            text);
    json_object_set_new(data, "header", json_pack("[ii]", (int)first, (int)last));
    return true;
}

static bool apply_pairs(cli_call *call, const char *option, const char *form,
                        const wv_string_list *pairs, json_t *data, const char *key)
{
    for (int i = 0; i < pairs->count; i++) {
        const char *name = NULL, *value = NULL;
        if (!cli_split(call, option, form, pairs->items[i], &name, &value))
            return false;
        cli_set_text(cli_member(data, key), name, value);
    }
    return true;
}

static bool apply_class_labels(cli_call *call, const wv_string_list *pairs, json_t *data)
{
    for (int i = 0; i < pairs->count; i++) {
        const char *name = NULL, *value = NULL;
        if (!cli_split(call, "--class-labels", "COLUMN=A,B,C", pairs->items[i], &name, &value))
            return false;
        json_object_set_new(cli_member(data, "class-labels"), name, cli_listed_texts(value));
    }
    return true;
}

/* Values for one column add up, and replace those that the design has for it. */
static bool apply_where(cli_call *call, const wv_string_list *pairs, json_t *data)
{
    json_t *where = json_object();
    bool ok = true;
    for (int i = 0; i < pairs->count; i++) {
        const char *name = NULL, *value = NULL;
        if (!(ok = cli_split(call, "--where", "COLUMN=VALUE", pairs->items[i], &name, &value)))
            break;
        cli_append(where, name, wv_json_text(value));
    }
    if (json_object_size(where) > 0)
        json_object_update(cli_member(data, "where"), where);
    json_decref(where);
    return ok;
}

static void apply_lookup(cli_call *call, const char *text, json_t *lookup)
{
    const char *equals = access(text, F_OK) == 0 ? NULL : strchr(text, '=');
    cli_set_text(lookup, "file", equals ? equals + 1 : text);
    cli_set_text(lookup, "name",
                 equals ? wv_text_copy(&call->arena, text, (size_t)(equals - text)) : NULL);
}

bool cli_apply_table(cli_call *call, const cli_table *given, json_t *data)
{
    cli_set_text(data, "encoding", given->encoding);
    cli_set_text(data, "delimiter", given->delimiter);
    cli_set_text(data, "decimal", given->decimal);
    cli_set_text(data, "date-order", given->date_order);
    cli_set_text(data, "sheet", given->sheet);
    cli_set_text(data, "fold", given->fold);
    cli_set_text(data, "aggregate", given->aggregate);
    cli_set_text(data, "pivot", given->pivot);
    if (given->lookup)
        apply_lookup(call, given->lookup, cli_member(data, "lookup"));
    const char *own = wv_json_text_at(data, "filter");
    cli_set_text(data, "filter",
                 own && given->filter
                     ? wv_text_format(&call->arena, "(%s) and (%s)", own, given->filter)
                     : given->filter);
    return (!given->header || apply_header(call, given->header, data)) &&
           apply_where(call, &given->where, data) &&
           apply_pairs(call, "--calculate", "NAME=EXPRESSION", &given->calculate, data,
                       "calculate") &&
           apply_pairs(call, "--name", "COLUMN=TEXT", &given->names, data, "titles") &&
           apply_pairs(call, "--unit", "COLUMN=TEXT", &given->units, data, "units") &&
           apply_pairs(call, "--format", "COLUMN=PATTERN", &given->formats, data, "formats") &&
           apply_class_labels(call, &given->class_labels, data);
}

bool cli_open_table(cli_call *call, const cli_table *given, const char *path, wv_dataset *out)
{
    *out = (wv_dataset){0};
    call->data = json_object();
    cli_set_text(call->data, "file", path);
    return cli_apply_table(call, given, call->data) &&
           wv_open_data(call->data, &call->warnings, out, &call->error);
}
