#include "page/binding/dataset.h"

#include "core/base/glib_releases.h"
#include "data/scale/expression.h"
#include "data/table/fold.h"
#include "data/table/table_read.h"
#include "data/table/totals.h"

#include <assert.h>

static bool read_table(const wv_data_design *data, wv_warnings *warnings, wv_table *out,
                       wv_error *error)
{
    if (data->file)
        return wv_table_read(data->file, data->options, warnings, out, error);
    if (!wv_table_parse(data->rows, "data.rows", data->options, warnings, out, error))
        return false;
    for (int row = 0; row < out->row_count; row++)
        out->grid.rows[row].line = row + 1;
    return true;
}

static const char *text_for(const wv_column_texts *texts, const char *column)
{
    for (int i = 0; i < texts->count; i++)
        if (strcmp(texts->items[i].column, column) == 0)
            return texts->items[i].text;
    return NULL;
}

/* Either the conditions on `calculated` columns, or the others, which need not wait for those. */
static bool apply_where(wv_dataset *dataset, const wv_selection_design *selection,
                        const wv_column_texts *calculated, bool on_calculated, wv_rows *rows,
                        wv_error *error)
{
    for (const wv_condition *own = selection->where.items; own != WV_END(selection->where); own++)
        if (on_calculated == (text_for(calculated, own->column) != NULL) &&
            !wv_rows_where(&dataset->table, own->column, own->values.items, own->values.count, rows,
                           error))
            return false;
    return true;
}

static bool apply_filter(wv_dataset *dataset, const wv_selection_design *selection,
                         wv_warnings *warnings, wv_rows *rows, wv_error *error)
{
    return !selection->filter ||
           wv_rows_filter(&dataset->table, selection->filter, warnings, rows, error);
}

bool wv_dataset_select(wv_dataset *dataset, const wv_selection_design *selection,
                       wv_warnings *warnings, wv_rows *rows, wv_error *error)
{
    return apply_where(dataset, selection, &(wv_column_texts){0}, false, rows, error) &&
           apply_filter(dataset, selection, warnings, rows, error);
}

/* Rates do not add up, so they are worked out from the sums. */
static bool is_a_rate(const char *expression)
{
    for (const char *at = expression; *at; at++) {
        const char *end = *at == '['                  ? strchr(at, ']')
                          : *at == '\'' || *at == '"' ? strchr(at + 1, *at)
                                                      : NULL;
        if (end)
            at = end;
        else if (*at == '/' && !strchr("0123456789.", at[1 + strspn(at + 1, " ")]))
            return true;
    }
    return false;
}

static bool calculate(wv_dataset *dataset, wv_column_texts columns, bool may_wait,
                      wv_warnings *warnings, wv_error *error)
{
    bool sums = may_wait && dataset->design->merge && strcmp(dataset->design->merge, "sum") == 0;
    for (const wv_column_text *own = columns.items; own != WV_END(columns); own++) {
        if (!(sums && is_a_rate(own->text)) &&
            wv_table_calculate(&dataset->table, &dataset->rows, own->column, own->text, warnings,
                               may_wait ? NULL : error))
            continue;
        if (!may_wait)
            return false;
        WV_PUSH(&dataset->arena, &dataset->waiting, *own);
    }
    return true;
}

/* By the conditions on calculated columns, and by the filter. */
static bool select_calculated(wv_dataset *dataset, bool may_wait, wv_warnings *warnings,
                              wv_error *error)
{
    const wv_data_design *data = dataset->design;
    wv_rows rows = dataset->rows;
    rows.items = WV_COPY(&dataset->arena, int, rows.items, rows.count);
    error = may_wait ? NULL : error;
    dataset->filter_waits =
        !(apply_where(dataset, &data->selection, &data->calculated, true, &rows, error) &&
          apply_filter(dataset, &data->selection, warnings, &rows, error));
    if (!dataset->filter_waits)
        dataset->rows = rows;
    return may_wait || !dataset->filter_waits;
}

bool wv_dataset_summary(wv_arena *arena, wv_dataset *dataset, const wv_rows *rows,
                        wv_summary_design design, wv_warnings *warnings, wv_summary *out,
                        wv_error *error)
{
    return wv_summary_prepare(arena, &dataset->table, rows, design.field, design.op, design.weight,
                              warnings, out, error);
}

static bool aggregate(wv_dataset *dataset, const wv_data_design *data, wv_warnings *warnings,
                      wv_error *error)
{
    wv_arena *arena = &dataset->arena;
    wv_warn_of_totals(&dataset->table, &dataset->rows, -1, warnings);
    wv_summary *summaries = WV_NEW(arena, wv_summary, data->aggregate.names.count);
    for (int i = 0; i < data->aggregate.names.count; i++)
        if (!wv_dataset_summary(arena, dataset, &dataset->rows, data->aggregate.summaries.items[i],
                                warnings, &summaries[i], error))
            return false;
    wv_table source = dataset->table;
    WV_DEFER(wv_table_free, &source);
    if (!wv_table_aggregate(&source, &dataset->rows, &data->aggregate.by, &data->aggregate.names,
                            summaries, &dataset->table, error))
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

bool wv_dataset_start(const wv_data_design *data, bool may_wait, wv_warnings *warnings,
                      wv_dataset *out, wv_error *error)
{
    out->page_count = 1;
    out->each_column = -1;
    out->design = WV_COPY(&out->arena, wv_data_design, data, 1);
    if (!read_table(data, warnings, &out->table, error) ||
        (data->fold && !wv_table_fold(&out->table, data->fold, error)))
        return false;
    wv_table_all_rows(&out->arena, &out->table, &out->rows);
    may_wait &= data->aggregate.by.count == 0;
    return apply_where(out, &data->selection, &data->calculated, false, &out->rows, error) &&
           calculate(out, data->calculated, may_wait, warnings, error) &&
           select_calculated(out, may_wait, warnings, error) &&
           (data->aggregate.by.count == 0 || aggregate(out, data, warnings, error));
}

bool wv_dataset_finish(wv_dataset *dataset, const char *each, wv_warnings *warnings,
                       wv_error *error)
{
    return calculate(dataset, dataset->waiting, false, warnings, error) &&
           (!dataset->filter_waits || select_calculated(dataset, false, warnings, error)) &&
           (!each || find_pages(dataset, each, warnings, error));
}

bool wv_dataset_open(const wv_data_design *data, const char *each, wv_warnings *warnings,
                     wv_dataset *out, wv_error *error)
{
    /* Without places, what waits for their columns is left out. */
    bool needs_places = data->pivot || data->lookup.file;
    return wv_dataset_start(data, needs_places, warnings, out, error) &&
           (needs_places || wv_dataset_finish(out, each, warnings, error));
}

void wv_dataset_close(wv_dataset *dataset)
{
    wv_table_free(&dataset->table);
    wv_arena_free(&dataset->arena);
}

const char *wv_dataset_names_in_use(wv_dataset *dataset)
{
    const wv_data_design *data = dataset->design;
    GString *text = g_string_new(data->selection.filter);
    WV_DEFER(wv_string_free, text);
    for (int i = 0; i < data->options.wanted.count; i++)
        g_string_append_printf(text, "\n%s", data->options.wanted.items[i]);
    for (int i = 0; i < data->calculated.count; i++)
        g_string_append_printf(text, "\n%s", data->calculated.items[i].text);
    return wv_text_copy(&dataset->arena, text->str, text->len);
}

wv_rows *wv_dataset_split(wv_dataset *dataset, const wv_rows *rows)
{
    return dataset->each_column < 0 ? WV_COPY(&dataset->arena, wv_rows, rows, 1)
                                    : wv_split_rows(&dataset->arena, &dataset->pages, rows);
}

const char *wv_dataset_fill_in(wv_arena *arena, const wv_dataset *dataset, const char *text,
                               int page, const char *replacement)
{
    if (!text || dataset->each_column < 0 || !strchr(text, '{'))
        return text;
    assert(page >= 0 && page < dataset->page_count);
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
