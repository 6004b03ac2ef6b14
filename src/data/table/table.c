#include "data/table/table.h"

#include "core/base/dictionary.h"

#include <math.h>

void wv_table_free(wv_table *table)
{
    wv_cells_free(&table->grid);
    wv_arena_free(&table->arena);
    *table = (wv_table){0};
}

/* `looseness` 0 compares exactly, 1 regardless of case, and 2 also of spaces and accents. */
static int count_matches(wv_arena *arena, const wv_table *table, const char *name, int looseness,
                         int *column)
{
    const char *wanted = looseness ? wv_fold_text(arena, name, looseness > 1) : name;
    int matches = 0;
    for (int c = 0; c < table->columns.count; c++) {
        const char *own = table->columns.items[c].name;
        own = looseness ? wv_fold_text(arena, own, looseness > 1) : own;
        if (*own && strcmp(own, wanted) == 0) {
            *column = c;
            matches++;
        }
    }
    return matches;
}

static bool check_results(const wv_table *table, int column, wv_error *error)
{
    if (table->columns.items[column].fault)
        return WV_FAIL(error, WV_ERROR_CONTENT, "%s", table->columns.items[column].fault);
    for (int row = 0; table->grid.has_formulas && row < table->row_count; row++)
        if (wv_cell_kind_at(table, row, column) == WV_CELL_FORMULA)
            return WV_FAIL(
                error, WV_ERROR_CONTENT,
                "%s: line %d, column \"%s\": the file holds the formula \"%.80s\" but "
                "not its result; recalculate the workbook in a spreadsheet program, and save it",
                table->name, wv_table_line(table, row), table->columns.items[column].name,
                wv_cell(table, row, column));
    return true;
}

bool wv_table_find(const wv_table *table, const char *name, int *column, wv_error *error)
{
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    int matches = 0;
    for (int looseness = 0; looseness <= 2 && matches == 0; looseness++)
        matches = count_matches(&arena, table, name, looseness, column);
    wv_string_list names = {0};
    for (int c = 0; matches == 0 && c < table->columns.count; c++)
        if (*table->columns.items[c].name)
            WV_PUSH(&arena, &names, table->columns.items[c].name);
    char list[700];
    const char *nearest = wv_nearest_name(name, names.items, names.count);
    if (matches > 1)
        wv_error_set(error, WV_ERROR_CONTENT,
                     "%s: %d columns are called \"%s\"; write the name exactly, or rename one",
                     table->name, matches, name);
    else if (matches == 0)
        wv_error_set(
            error, WV_ERROR_CONTENT, "%s: there is no column \"%s\"%s%s%s; the columns are: %s",
            table->name, name, nearest ? " (did you mean \"" : "", nearest ? nearest : "",
            nearest ? "\"?)" : "", wv_text_join(list, sizeof list, names.items, names.count));
    return matches == 1 && check_results(table, *column, error);
}

void wv_table_spell_out(wv_table *table, int column)
{
    wv_column *own = &table->columns.items[column];
    if (own->source >= 0 || own->texts)
        return;
    const char **texts = WV_NEW(&table->arena, const char *, table->row_count);
    for (int row = 0; row < table->row_count; row++)
        texts[row] =
            isnan(own->numbers[row])
                ? ""
                : wv_text_format(&table->arena, "%s", wv_format_exact(own->numbers[row]).text);
    own->texts = texts;
}

bool wv_table_find_text(wv_table *table, const char *name, int *column, wv_error *error)
{
    if (!wv_table_find(table, name, column, error))
        return false;
    wv_table_spell_out(table, *column);
    return true;
}

void wv_table_all_rows(wv_arena *arena, const wv_table *table, wv_rows *out)
{
    *out = (wv_rows){WV_NEW(arena, int, table->row_count + 1), table->row_count, table->row_count};
    for (int row = 0; row < table->row_count; row++)
        out->items[row] = row;
}

static const char *copy_of(wv_table *table, const char *text)
{
    return text ? wv_text_copy(&table->arena, text, strlen(text)) : NULL;
}

void wv_table_start_from(const wv_table *source, wv_table *out)
{
    *out = (wv_table){.name = source->name,
                      .options = source->options,
                      .grid.delimiter = source->grid.delimiter,
                      .grid.is_sheet = source->grid.is_sheet};
    out->heading = copy_of(out, source->heading);
    out->publisher = copy_of(out, source->publisher);
}

void wv_table_add_column(wv_table *table, const char *name)
{
    WV_PUSH(&table->arena, &table->columns,
            (wv_column){.name = copy_of(table, name), .source = table->columns.count});
}

void wv_table_add_texts(wv_table *table, const char *name, const char *const *texts)
{
    WV_PUSH(&table->arena, &table->columns,
            (wv_column){.name = copy_of(table, name), .source = -1, .texts = texts});
}

bool wv_table_add_cell(wv_table *table, wv_cell_kind kind, const char *text, wv_error *error)
{
    return wv_cells_add(&table->grid, kind, text, strlen(text), error);
}

void wv_table_finish(wv_table *table)
{
    wv_rows all = {0};
    table->row_count = table->grid.row_count;
    wv_table_all_rows(&table->arena, table, &all);
    table->grid_rows = all.items;
}
