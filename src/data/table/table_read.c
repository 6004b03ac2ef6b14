#include "data/table/table_read.h"

#include "core/base/remedy.h"
#include "data/table/about.h"
#include "data/table/census.h"
#include "data/table/eurostat.h"
#include "data/table/header.h"
#include "data/table/json_dialect.h"
#include "data/table/json_rows.h"
#include "data/table/json_shapes.h"
#include "data/table/packed_table.h"
#include "data/table/workbook.h"
#include "media/files/decode.h"
#include "media/files/zip.h"

#include <math.h>
#include <string.h>

static bool is_json(wv_bytes text)
{
    size_t at = wv_json_blank_length(text);
    int brackets = 0;
    for (; at < text.size && text.data[at] == '['; brackets++)
        at += 1 + wv_json_blank_length((wv_bytes){text.data + at + 1, text.size - at - 1});
    return at < text.size &&
           (text.data[at] == '{' ||
            (brackets > 0 && (brackets > 1 || text.data[at] == ']' || text.data[at] == '"')));
}

/* As a table is copied out of Markdown. The first line stays, empty, so that lines count rightly.
 */
static wv_bytes without_fence(wv_bytes text)
{
    size_t end = text.size, fence = strlen("```");
    while (end > 0 && strchr(" \r\n", text.data[end - 1]))
        end--;
    const unsigned char *start = end > 2 * fence ? memchr(text.data, '\n', end - fence) : NULL;
    return start && memcmp(text.data, "```", fence) == 0 &&
                   memcmp(text.data + end - fence, "```", fence) == 0
               ? (wv_bytes){start, (size_t)(text.data + end - fence - start)}
               : text;
}

/* JSON's keys are known only at the end, and come as the grid's last row. */
static bool take_json_header(wv_table *table, wv_error *error)
{
    int header = table->row_count = table->grid.row_count - 1;
    if (table->row_count == 0)
        return WV_FAIL(error, WV_ERROR_CONTENT, "it has no rows; give a list of objects");
    wv_rows rows;
    wv_table_all_rows(&table->arena, table, &rows);
    table->grid_rows = rows.items;
    for (int column = 0; column < wv_cells_width(&table->grid, header); column++)
        WV_PUSH(&table->arena, &table->columns,
                (wv_column){.name = wv_cells_at(&table->grid, header, column), .source = column});
    return true;
}

static bool read_json(wv_arena *scratch, wv_bytes text, wv_table *table, wv_warnings *warnings,
                      wv_error *error)
{
    wv_dictionary wanted = {0};
    WV_DEFER(wv_dictionary_free, &wanted);
    wv_list_wanted(&table->options, &wanted);
    text = wv_plain_json(scratch, text);
    wv_json_as_rows(scratch, &wanted, &text);
    wv_json_lists lists = {scratch, &wanted, table->options.sheet};
    if (!wv_read_json_rows(text, &lists, &table->grid, error))
        return false;
    char list[400];
    if (lists.names.count > 1 && (!lists.named || strcmp(lists.named, lists.taken) != 0))
        wv_warn(warnings, "%s: read the list \"%s\"; %s", table->name, lists.taken,
                WV_REMEDY_WITH(WV_CHOOSE_SHEET, wv_text_join(list, sizeof list, lists.names.items,
                                                             lists.names.count)));
    return take_json_header(table, error);
}

static bool read_delimited(wv_bytes text, wv_table *table, wv_warnings *warnings, wv_error *error)
{
    char delimiter = table->options.delimiter;
    bool is_eurostat = (!delimiter || delimiter == '\t') && wv_starts_like_eurostat(text);
    if (!wv_read_delimited(text, is_eurostat ? '\t' : delimiter, &table->grid, error))
        return false;
    is_eurostat = is_eurostat || wv_has_packed_column(&table->grid);
    if ((is_eurostat && !wv_unpack_first_column(&table->grid, error)) ||
        !wv_table_find_header(table, warnings, error))
        return false;
    wv_strip_flags(table, is_eurostat, warnings);
    table->publisher = is_eurostat ? "Eurostat" : NULL;
    wv_read_census_codes(table, warnings);
    wv_table_find_about(table);
    return true;
}

typedef struct parsing {
    wv_bytes bytes;
    wv_warnings *warnings;
    wv_table *table;
} parsing;

static bool parse(void *context, wv_error *error)
{
    parsing *p = context;
    wv_table *table = p->table;
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    if (!wv_unpack_table(&scratch, table, &p->bytes, p->warnings, error))
        return false;
    if (p->bytes.size > 4 && memcmp(p->bytes.data, "\xd0\xcf\x11\xe0", 4) == 0)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "this is an old or locked Excel file; save it as XLSX or CSV");
    if (wv_is_zip(p->bytes))
        return wv_table_from_workbook(p->bytes, table, p->warnings, error);
    const char *doubt = NULL;
    if (!wv_decode_text(&scratch, &p->bytes, table->options.encoding, &doubt, error))
        return false;
    if (doubt)
        wv_warn(p->warnings, "%s %s", table->name, doubt);
    wv_bytes text = without_fence(p->bytes);
    return is_json(text) ? read_json(&scratch, text, table, p->warnings, error)
                         : read_delimited(text, table, p->warnings, error);
}

bool wv_table_parse(wv_bytes bytes, const char *name, wv_table_options options,
                    wv_warnings *warnings, wv_table *out, wv_error *error)
{
    *out = (wv_table){.name = name, .options = options};
    bool ok = wv_stage_run(parse, &(parsing){bytes, warnings, out}, error);
    if (!ok)
        wv_error_prefix(error, "%s", name);
    return ok;
}

bool wv_table_read(const char *path, wv_table_options options, wv_warnings *warnings, wv_table *out,
                   wv_error *error)
{
    *out = (wv_table){0};
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    wv_bytes bytes;
    return wv_file_read(&scratch, path, WV_MAX_TABLE_BYTES, &bytes, error) &&
           wv_table_parse(bytes, strcmp(path, "-") == 0 ? "standard input" : path, options,
                          warnings, out, error);
}
