/* Chooses a workbook's sheet, and makes a table of it as its author sees it. */
#include "data/table/workbook.h"

#include "core/base/remedy.h"
#include "core/base/vec2.h"
#include "data/table/about.h"
#include "data/table/header.h"
#include "data/table/numbers.h"
#include "data/table/sheet.h"
#include "data/table/wanted.h"

#include <strings.h>

#define SAMPLE_ROWS 200 /* that tell a table from notes */

/* What speaks for a sheet, the weightiest first. */
typedef struct merit {
    bool is_named_exactly;
    int wanted_columns;
    bool has_numbers, has_columns, has_rows;
} merit;

typedef struct choice {
    const wv_table_options *options;
    wv_dictionary wanted;
    wv_string_list names, visible;
    wv_sheet sheet;
    const char *name;
    merit merit;
    wv_arena arena;
} choice;

static int rank_of(merit m)
{
    return m.is_named_exactly
               ? INT32_MAX
               : 8 * m.wanted_columns + 4 * m.has_numbers + 2 * m.has_columns + m.has_rows;
}

/* In one row: notes may well explain every column, but one below the other. */
static int count_wanted(choice *c, const wv_cells *grid, int rows)
{
    int most = 0;
    for (int row = 0; row < rows; row++)
        most = wv_max_int(most, wv_count_wanted(&c->wanted, grid, row));
    return most;
}

static bool has_column_of_numbers(const wv_sheet *sheet, int rows)
{
    for (int column = 0; sheet->width > 1 && column < sheet->width; column++) {
        int numbers = 0, texts = 0;
        for (int row = 0; row < rows; row++) {
            const char *text = wv_cells_at(&sheet->grid, row, column);
            if (wv_cells_kind(&sheet->grid, row, column) != WV_CELL_TEXT ||
                wv_looks_like_number(text))
                numbers++;
            else
                texts += !wv_is_missing(text);
        }
        if (numbers > texts)
            return true;
    }
    return false;
}

static bool is_settled(const choice *c)
{
    return c->merit.wanted_columns == c->wanted.texts.count &&
           (c->merit.has_numbers || c->merit.wanted_columns > 1);
}

static bool wants(void *context, const char *name, bool is_hidden)
{
    choice *c = context;
    WV_PUSH(&c->arena, &c->names, wv_text_copy(&c->arena, name, strlen(name)));
    if (!is_hidden)
        WV_PUSH(&c->arena, &c->visible, c->names.items[c->names.count - 1]);
    return c->options->sheet ? strcasecmp(name, c->options->sheet) == 0
                             : !is_hidden && !is_settled(c);
}

static void take(void *context, wv_sheet *sheet)
{
    choice *c = context;
    const char *name = c->names.items[c->names.count - 1];
    int rows = wv_min_int(sheet->grid.row_count, SAMPLE_ROWS);
    merit own = {c->options->sheet && strcmp(name, c->options->sheet) == 0,
                 count_wanted(c, &sheet->grid, rows), has_column_of_numbers(sheet, rows),
                 sheet->width > 1 && rows > 1, rows > 0};
    if (c->name && rank_of(own) <= rank_of(c->merit))
        return;
    wv_sheet_free(&c->sheet);
    c->sheet = *sheet;
    *sheet = (wv_sheet){0};
    c->name = name;
    c->merit = own;
}

static bool choose_sheet(wv_bytes bytes, choice *c, wv_error *error)
{
    wv_list_wanted(c->options, &c->wanted);
    wv_zip zip = {0};
    WV_DEFER(wv_zip_close, &zip);
    if (!wv_zip_open(bytes, &zip, error))
        return false;
    bool is_xlsx = wv_zip_has(&zip, "_rels/.rels");
    if (!is_xlsx && !wv_zip_has(&zip, "content.xml"))
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "this is an archive and no workbook; unpack it, and give the table within");
    if (!(is_xlsx ? wv_read_xlsx : wv_read_ods)(&zip, (wv_sheet_visitor){wants, take, c}, error))
        return false;
    const char *named = c->options->sheet;
    if (!c->name && named && c->names.count > 0)
        return wv_choose("sheet", named, strlen(named), c->names.items, c->names.count, &(int){0},
                         error);
    return c->name || WV_FAIL(error, WV_ERROR_CONTENT,
                              "it has no visible sheet; give a workbook with a table");
}

/* The first of the table's rows that is on `line` or below it. */
static int row_from_line(const wv_table *table, int line)
{
    int low = 0, high = table->row_count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (wv_table_line(table, middle) < line)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool is_heading(const wv_table *table, const wv_merged_cells *merged, int row)
{
    return merged->last_column > merged->first_column &&
           wv_cells_filled(&table->grid, table->grid_rows[row]) == 1;
}

/* A merged cell belongs to each row that it spans. Only a number also belongs to each column: a
 * text that runs across the table is a heading, and so is whatever has its row to itself. */
static bool fill_merged(wv_table *table, const wv_sheet *sheet, wv_error *error)
{
    size_t filled = 0;
    for (const wv_merged_cells *m = sheet->merged.items; m != WV_END(sheet->merged); m++) {
        int first = row_from_line(table, m->first_line),
            end = row_from_line(table, m->last_line + 1);
        if (first >= end || wv_table_line(table, first) != m->first_line ||
            m->first_column >= sheet->width)
            continue;
        wv_cells_entry value =
            *wv_cells_entry_at(&table->grid, table->grid_rows[first], m->first_column);
        int last = value.kind == WV_CELL_TEXT || is_heading(table, m, first)
                       ? m->first_column
                       : wv_min_int(m->last_column, sheet->width - 1);
        for (int row = first; row < end; row++)
            for (int column = m->first_column; column <= last; column++, filled++)
                *wv_cells_entry_at(&table->grid, table->grid_rows[row], column) = value;
        if (filled > table->grid.cell_count)
            return WV_FAIL(error, WV_ERROR_CONTENT,
                           "its merged cells overlap, as on line %d; unmerge them", m->first_line);
    }
    return true;
}

static void warn_of_hidden_rows(const wv_table *table, const wv_int_list *lines,
                                wv_warnings *warnings)
{
    int count = 0, first = 0;
    for (int i = 0; i < lines->count; i++) {
        int row = row_from_line(table, lines->items[i]);
        if (row < table->row_count && wv_table_line(table, row) == lines->items[i] && count++ == 0)
            first = lines->items[i];
    }
    if (count > 0)
        wv_warn(warnings,
                "%s: %d hidden row%s read too, the first on line %d; delete or filter out what is "
                "not meant",
                table->name, count, count == 1 ? " was" : "s were", first);
}

/* 15% is 15, so a share whose cell lacks the format would be 100 times too small. */
static void warn_of_bare_shares(const wv_table *table, int column, wv_warnings *warnings)
{
    int percent = -1, bare = -1;
    for (int row = 0; row < table->row_count && (percent < 0 || bare < 0); row++) {
        const char *text = wv_cell(table, row, column);
        if (wv_cell_kind_at(table, row, column) != WV_CELL_NUMBER)
            continue;
        if (percent < 0 && strchr(text, '%'))
            percent = row;
        else if (bare < 0 && strncmp(text + (*text == '-'), "0.", 2) == 0 && !strchr(text, '%'))
            bare = row;
    }
    if (percent >= 0 && bare >= 0)
        wv_warn(warnings,
                "%s: column \"%s\" has %s on line %d but %s on line %d, and both are read as they "
                "are shown; if both are shares, give them one format",
                table->name, table->columns.items[column].name, wv_cell(table, percent, column),
                wv_table_line(table, percent), wv_cell(table, bare, column),
                wv_table_line(table, bare));
}

bool wv_table_from_workbook(wv_bytes bytes, wv_table *table, wv_warnings *warnings, wv_error *error)
{
    choice c = {&table->options};
    WV_DEFER(wv_arena_free, &c.arena);
    WV_DEFER(wv_dictionary_free, &c.wanted);
    WV_DEFER(wv_sheet_free, &c.sheet);
    if (!choose_sheet(bytes, &c, error))
        return false;
    char list[400];
    if (!table->options.sheet && c.visible.count > 1)
        wv_warn(warnings, "%s: read the sheet \"%s\"; %s", table->name, c.name,
                WV_REMEDY_WITH(WV_CHOOSE_SHEET,
                               wv_text_join(list, sizeof list, c.visible.items, c.visible.count)));
    wv_sheet_finish(&c.sheet);
    table->grid = c.sheet.grid;
    c.sheet.grid = (wv_cells){0};
    if (!wv_table_find_header(table, warnings, error) || !fill_merged(table, &c.sheet, error))
        return false;
    wv_table_find_about(table);
    warn_of_hidden_rows(table, &c.sheet.hidden_lines, warnings);
    for (int column = 0; column < table->columns.count; column++)
        warn_of_bare_shares(table, column, warnings);
    return true;
}
