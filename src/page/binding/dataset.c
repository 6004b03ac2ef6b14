#include "page/binding/dataset.h"

#include "core/base/glib_releases.h"
#include "data/scale/aggregate.h"
#include "data/scale/expression.h"

const char *wv_json_scalar_text(wv_arena *arena, const json_t *value)
{
    return json_is_string(value)
               ? json_string_value(value)
               : wv_text_format(arena, "%s", wv_format_exact(json_number_value(value)).text);
}

static bool read_table(const json_t *data, wv_warnings *warnings, wv_table *out, wv_error *error)
{
    const json_t *header = json_object_get(data, "header"), *rows = json_object_get(data, "rows");
    const char *file = wv_json_text_at(data, "file"),
               *delimiter = wv_json_text_at(data, "delimiter"),
               *decimal = wv_json_text_at(data, "decimal");
    if (delimiter && (strcmp(delimiter, "tab") == 0 || strcmp(delimiter, "\\t") == 0))
        delimiter = "\t";
    if (delimiter && strlen(delimiter) != 1)
        return WV_FAIL(error, WV_ERROR_ARGUMENT,
                       "the delimiter is \"%s\"; give one character, or tab", delimiter);
    wv_table_options options = {.encoding = wv_json_text_at(data, "encoding"),
                                .sheet = wv_json_text_at(data, "sheet"),
                                .delimiter = (char)(delimiter ? *delimiter : 0),
                                .decimal = (char)(!decimal          ? 0
                                                  : *decimal == 'c' ? ','
                                                                    : '.'),
                                .date_order = wv_json_text_at(data, "date-order"),
                                .header_line = (int)json_number_value(json_array_get(header, 0)),
                                .header_end = (int)json_number_value(json_array_get(header, 1))};
    if (file)
        return wv_table_read(file, options, warnings, out, error);
    char *text = wv_need(rows ? json_dumps(rows, JSON_COMPACT) : strdup("[{}]"));
    WV_DEFER(free, text);
    bool ok = wv_table_parse((wv_bytes){(unsigned char *)text, strlen(text)}, "data.rows", options,
                             warnings, out, error);
    for (int row = 0; ok && row < out->row_count; row++)
        out->grid.rows[row].line = row + 1;
    return ok;
}

/* With `early`, only for the columns that exist already; the others wait for the computed ones. */
static bool apply_where(wv_dataset *dataset, const json_t *owner, const json_t *computed,
                        bool early, wv_rows *rows, wv_error *error)
{
    json_t *where = json_object_get(owner, "where");
    for (void *member = json_object_iter(where); member;
         member = json_object_iter_next(where, member)) {
        const json_t *value = json_object_iter_value(member);
        const char *column = json_object_iter_key(member);
        wv_string_list texts = {0};
        for (size_t i = 0; i < (json_is_array(value) ? json_array_size(value) : 1); i++) {
            const char *text = wv_json_scalar_text(
                &dataset->arena, json_is_array(value) ? json_array_get(value, i) : value);
            WV_PUSH(&dataset->arena, &texts, text);
        }
        if (early == !json_object_get(computed, column) &&
            !wv_rows_where(&dataset->table, column, texts.items, texts.count, rows, error))
            return false;
    }
    return true;
}

static bool apply_filter(wv_dataset *dataset, const json_t *owner, wv_warnings *warnings,
                         wv_rows *rows, wv_error *error)
{
    const char *filter = wv_json_text_at(owner, "filter");
    return !filter || wv_rows_filter(&dataset->table, filter, warnings, rows, error);
}

bool wv_dataset_select(wv_dataset *dataset, const json_t *owner, wv_warnings *warnings,
                       wv_rows *rows, wv_error *error)
{
    return apply_where(dataset, owner, NULL, true, rows, error) &&
           apply_filter(dataset, owner, warnings, rows, error);
}

static bool calculate(wv_dataset *dataset, json_t *columns, wv_error *error)
{
    for (void *member = json_object_iter(columns); member;
         member = json_object_iter_next(columns, member))
        if (!wv_table_calculate(&dataset->table, &dataset->rows, json_object_iter_key(member),
                                json_string_value(json_object_iter_value(member)), error))
            return false;
    return true;
}

static bool aggregate(wv_dataset *dataset, const json_t *json, wv_warnings *warnings,
                      wv_error *error)
{
    wv_arena *arena = &dataset->arena;
    json_t *fields = json_object_get(json, "fields"), *keys = json_object_get(json, "by");
    wv_string_list by = {0}, names = {0};
    wv_summary *summaries = WV_NEW(arena, wv_summary, json_object_size(fields) + 1);
    for (size_t i = 0; i < json_array_size(keys); i++)
        WV_PUSH(arena, &by, json_string_value(json_array_get(keys, i)));
    for (void *member = json_object_iter(fields); member;
         member = json_object_iter_next(fields, member)) {
        const json_t *own = json_object_iter_value(member);
        if (!wv_summary_prepare(arena, &dataset->table, &dataset->rows,
                                wv_json_text_at(own, "field"), wv_json_text_at(own, "op"),
                                wv_json_text_at(own, "weight"), warnings, &summaries[names.count],
                                error))
            return false;
        WV_PUSH(arena, &names, json_object_iter_key(member));
    }
    wv_table source = dataset->table;
    WV_DEFER(wv_table_free, &source);
    if (!wv_table_aggregate(&source, &dataset->rows, &by, &names, summaries, &dataset->table,
                            error))
        return false;
    wv_table_all_rows(arena, &dataset->table, &dataset->rows);
    return true;
}

static bool find_pages(wv_dataset *dataset, const char *each, wv_warnings *warnings,
                       wv_error *error)
{
    wv_table *table = &dataset->table;
    if (!wv_table_find_text(table, each, &dataset->each_column, error) ||
        !wv_group_rows(&dataset->arena, table, dataset->each_column, &dataset->rows,
                       &dataset->pages, error))
        return false;
    int kept = 0, first_blank = 0;
    for (int i = 0; i < dataset->rows.count; i++) {
        int row = dataset->rows.items[i];
        if (dataset->pages.of_row[row] >= 0)
            dataset->rows.items[kept++] = row;
        else if (!first_blank)
            first_blank = wv_table_line(table, row);
    }
    if (first_blank)
        wv_warn(warnings,
                "%s: %d row(s) have no \"%s\", and so are on no page; the first is on line %d",
                table->name, dataset->rows.count - kept, each, first_blank);
    dataset->rows.count = kept;
    dataset->page_count = dataset->pages.names.count;
    return (dataset->page_count > 0 && dataset->page_count <= WV_MAX_PAGES) ||
           WV_FAIL(error, WV_ERROR_LIMIT,
                   "%s: column \"%s\" has %d values, and a batch has 1 to %d pages; choose another "
                   "column, or filter the rows",
                   table->name, each, dataset->page_count, WV_MAX_PAGES);
}

bool wv_dataset_open(const json_t *data, const char *each, wv_warnings *warnings, wv_dataset *out,
                     wv_error *error)
{
    *out =
        (wv_dataset){.page_count = 1, .each_column = -1, .titles = json_object_get(data, "titles")};
    json_t *computed = json_object_get(data, "calculate"),
           *summary = json_object_get(data, "aggregate");
    if (!read_table(data, warnings, &out->table, error))
        return false;
    wv_table_all_rows(&out->arena, &out->table, &out->rows);
    return apply_where(out, data, computed, true, &out->rows, error) &&
           calculate(out, computed, error) &&
           apply_where(out, data, computed, false, &out->rows, error) &&
           apply_filter(out, data, warnings, &out->rows, error) &&
           (!summary || aggregate(out, summary, warnings, error)) &&
           (!each || find_pages(out, each, warnings, error));
}

void wv_dataset_close(wv_dataset *dataset)
{
    wv_table_free(&dataset->table);
    wv_arena_free(&dataset->arena);
}

wv_rows *wv_dataset_split(wv_dataset *dataset, const wv_rows *rows)
{
    return dataset->each_column < 0 ? WV_COPY(&dataset->arena, wv_rows, rows, 1)
                                    : wv_split_rows(&dataset->arena, &dataset->pages, rows);
}

const char *wv_dataset_title(const wv_dataset *dataset, const char *field)
{
    int column = 0;
    const char *title = wv_json_text_at(dataset->titles, field);
    if (title || !wv_table_find(&dataset->table, field, &column, NULL))
        return title ? title : field;
    field = dataset->table.columns.items[column].name;
    return wv_json_text_at(dataset->titles, field) ? wv_json_text_at(dataset->titles, field)
                                                   : field;
}

const char *wv_dataset_fill_in(wv_arena *arena, const wv_dataset *dataset, const char *text,
                               int page, const char *replacement)
{
    if (!text || dataset->each_column < 0 || !strchr(text, '{'))
        return text;
    GString *filled = g_string_new(NULL);
    WV_DEFER(wv_string_free, filled);
    for (const char *at = text; *at; at++) {
        const char *end = *at == '{' ? strchr(at, '}') : NULL,
                   *name = end ? wv_text_copy(arena, at + 1, (size_t)(end - at - 1)) : NULL;
        int column = -1;
        if (name && (!*name || strcmp(name, "COLUMN") == 0 ||
                     (wv_table_find(&dataset->table, name, &column, NULL) &&
                      column == dataset->each_column))) {
            g_string_append(filled, replacement ? replacement : dataset->pages.names.items[page]);
            at = end;
        } else {
            g_string_append_c(filled, *at);
        }
    }
    return wv_text_copy(arena, filled->str, filled->len);
}
