/* Tells a grid's header and data from the titles above them and the notes below. */
#include "data/table/header.h"
#include "core/base/dictionary.h"
#include "core/base/remedy.h"
#include "core/base/vec2.h"
#include "data/table/caption_rows.h"
#include "data/table/numbers.h"
#include "data/table/wanted.h"

#include <string.h>

#define SAMPLE_ROWS 200    /* among which the header is sought */
#define MOST_EXTRA_LINES 4 /* that a header of merged cells is taken to have below its first */

static bool is_digits(const char *text)
{
    return *text && !text[strspn(text, "-0123456789")];
}

static bool has_number(const wv_cells *grid, int row)
{
    for (int column = 0; column < wv_cells_width(grid, row); column++)
        if (wv_looks_like_number(wv_cells_at(grid, row, column)))
            return true;
    return false;
}

/* Years without a name before them continue the header. */
static bool has_values(const wv_cells *grid, int row)
{
    for (int column = 0; column < wv_cells_width(grid, row); column++) {
        const char *text = wv_cells_at(grid, row, column);
        if ((wv_looks_like_number(text) || wv_flags_of(text)) &&
            (*wv_cells_at(grid, row, 0) || !wv_looks_like_year(text)))
            return true;
    }
    return false;
}

/* Up to the last cell that holds something. */
static int used_width(const wv_cells *grid, int row)
{
    int width = wv_cells_width(grid, row);
    while (width > 0 && !*wv_cells_at(grid, row, width - 1))
        width--;
    return width;
}

static int next_filled_row(const wv_cells *grid, int row)
{
    while (row < grid->row_count && used_width(grid, row) == 0)
        row++;
    return row;
}

static bool is_comment(const wv_cells *grid, int row)
{
    const char *first = wv_cells_at(grid, row, 0);
    return first[0] == '#' && (first[1] || used_width(grid, row) == 1) &&
           wv_cells_width(grid, row) != wv_cells_width(grid, grid->row_count - 1);
}

/* R's write.table() puts a name before each row, and none for it in the header. An unquoted
 * delimiter in every row looks the same, so among commas the names must be quoted, as R does. */
static bool has_row_names(const wv_cells *grid, int header, int end)
{
    wv_dictionary names = {0};
    WV_DEFER(wv_dictionary_free, &names);
    int width = wv_cells_width(grid, header), count = 0;
    bool fills_last = false, may_be_decimals = grid->delimiter == ',';
    for (int row = next_filled_row(grid, header + 1); row < end;
         row = next_filled_row(grid, row + 1)) {
        const char *name = wv_cells_at(grid, row, 0), *last = wv_cells_at(grid, row, width);
        if (wv_cells_width(grid, row) != width + 1 || !*name ||
            (grid->delimiter == ',' && !grid->rows[row].starts_quoted) ||
            wv_dictionary_add(&names, name) != count++)
            return false;
        fills_last |= *last != '\0';
        may_be_decimals &=
            !is_digits(name) && is_digits(last) && is_digits(wv_cells_at(grid, row, width - 1));
    }
    return fills_last && !may_be_decimals;
}

/* The first row that is about as full as the fullest, and as wide as most. */
static int guess_header_row(const wv_cells *grid)
{
    int sample = grid->row_count < SAMPLE_ROWS ? grid->row_count : SAMPLE_ROWS, fullest = 0,
        usual_width = 0, most = 0;
    for (int row = 0; row < sample; row++) {
        int agreeing = 0, filled = wv_cells_filled(grid, row);
        for (int other = 0; filled > 1 && other < sample; other++)
            agreeing += wv_cells_width(grid, other) == wv_cells_width(grid, row);
        if (agreeing > most) {
            most = agreeing;
            usual_width = wv_cells_width(grid, row);
        }
    }
    for (int row = 0; row < sample; row++)
        if (wv_cells_width(grid, row) == usual_width && wv_cells_filled(grid, row) > fullest)
            fullest = wv_cells_filled(grid, row);
    for (int row = 0; row < sample; row++) {
        int filled = wv_cells_filled(grid, row);
        bool lacks_first_name = fullest == 2 && filled == 1 && used_width(grid, row) == 2;
        /* A title with a comma is narrower than the table, and a row without numbers follows it. */
        int next = next_filled_row(grid, row + 1);
        bool is_title = wv_cells_width(grid, row) < usual_width && next < grid->row_count &&
                        !has_number(grid, next);
        /* R's header is one cell short, too: above rows of texts alone, its quotes show it. */
        bool is_above_row_names = row == 0 && grid->rows[0].starts_quoted &&
                                  has_row_names(grid, 0, grid->row_count) &&
                                  (filled > 1 || has_number(grid, 1));
        if (is_above_row_names)
            return row;
        if ((2 * filled > fullest || lacks_first_name) && !is_comment(grid, row) && !is_title)
            return row;
    }
    return next_filled_row(grid, 0);
}

/* A header with gaps, or below one, followed by more rows without a number: merged cells. */
static bool check_single_header(const wv_cells *grid, int header, wv_error *error)
{
    int last = header;
    while (last + 1 < grid->row_count && last < header + MOST_EXTRA_LINES &&
           used_width(grid, last + 1) > 0 && !has_values(grid, last + 1))
        last++;
    if (last == header || last + 1 >= grid->row_count || !has_values(grid, last + 1) ||
        wv_cells_filled(grid, header) + 1 >=
            wv_max_int(used_width(grid, header), used_width(grid, last)) +
                (*wv_cells_at(grid, header, 0) != '\0'))
        return true;
    return WV_FAIL(error, WV_ERROR_CONTENT, "the header seems to take lines %d to %d; %s",
                   grid->rows[header].line, grid->rows[last].line,
                   WV_REMEDY_WITH_BOTH(WV_CONFIRM_HEADER,
                                       wv_format_fixed(grid->rows[header].line, 0).text,
                                       wv_format_fixed(grid->rows[last].line, 0).text));
}

/* A line such as "Released,2021-01-01" is as full as a narrow table's header. */
static int prefer_wanted_row(const wv_table *table, int guess)
{
    wv_dictionary wanted = {0};
    WV_DEFER(wv_dictionary_free, &wanted);
    wv_list_wanted(&table->options, &wanted);
    const wv_cells *grid = &table->grid;
    if (wv_count_wanted(&wanted, grid, guess) > 0)
        return guess;
    for (int row = guess + 1; row + 1 < grid->row_count && row < SAMPLE_ROWS; row++) {
        int found = wv_count_wanted(&wanted, grid, row);
        if (found > 1 || (found == 1 && used_width(grid, row - 1) == 0))
            return row;
    }
    return guess;
}

static bool locate_header(const wv_table *table, int *first, int *last, wv_error *error)
{
    const wv_cells *grid = &table->grid;
    const wv_table_options *options = &table->options;
    if (next_filled_row(grid, 0) == grid->row_count)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "it is empty; a table needs a header and at least one row");
    if (options->header_line == 0) {
        *first = *last = prefer_wanted_row(table, guess_header_row(grid));
        return check_single_header(grid, *first, error);
    }
    for (*first = 0; *first < grid->row_count && grid->rows[*first].line < options->header_line;)
        ++*first;
    for (*last = *first;
         *last + 1 < grid->row_count && grid->rows[*last + 1].line <= options->header_end;)
        ++*last;
    return *first < grid->row_count ||
           WV_FAIL(error, WV_ERROR_CONTENT, "it ends before line %d; %s", options->header_line,
                   WV_REMEDY(WV_NAME_HEADER));
}

static const char *lowest_name(const wv_cells *grid, int first, int *row, int column)
{
    while (*row > first && !*wv_cells_at(grid, *row, column))
        --*row;
    return wv_cells_at(grid, *row, column);
}

/* A column takes its lowest name. Where that repeats, the merged cell above goes before it. */
static const char *name_column(wv_table *table, int first, int last, int width, int column)
{
    int row = last;
    const char *name = lowest_name(&table->grid, first, &row, column);
    for (int other = 0; row > first && other < width; other++) {
        int other_row = last, above = column;
        if (other == column ||
            strcmp(lowest_name(&table->grid, first, &other_row, other), name) != 0)
            continue;
        while (above > 0 && !*wv_cells_at(&table->grid, row - 1, above))
            above--;
        return wv_text_format(&table->arena, "%s %s", wv_cells_at(&table->grid, row - 1, above),
                              name);
    }
    return name;
}

/* Notes below the data have one cell each, and stand apart or are shorter than a row. */
static int find_data_end(const wv_cells *grid, int header, int width)
{
    int end = grid->row_count;
    for (int row = grid->row_count - 1;
         width > 1 && row > header + 1 && wv_cells_filled(grid, row) <= 1; row--)
        if (used_width(grid, row) == 0 || wv_cells_width(grid, row) == 1)
            end = row;
    return end;
}

static void warn_of_skipped(const wv_table *table, int from, int to, const char *what,
                            wv_warnings *warnings)
{
    const wv_cells *grid = &table->grid;
    from = next_filled_row(grid, from);
    while (to > from && used_width(grid, to - 1) == 0)
        to--;
    if (from >= to)
        return;
    int column = 0;
    while (!*wv_cells_at(grid, from, column))
        column++;
    if (to - from == 1)
        wv_warn(warnings, "%s: line %d (\"%.40s\") was left out as %s", table->name,
                grid->rows[from].line, wv_cells_at(grid, from, column), what);
    else
        wv_warn(warnings, "%s: lines %d to %d (\"%.40s\" and on) were left out as %s", table->name,
                grid->rows[from].line, grid->rows[to - 1].line, wv_cells_at(grid, from, column),
                what);
}

/* A delimiter too many at the end of a row is harmless only if every row has it. Otherwise an
 * unquoted one may have shifted the cells, with an empty last cell to hide it. */
static bool check_width(const wv_cells *grid, int row, int width, int header_width, int usual_width,
                        wv_error *error)
{
    int own = wv_cells_width(grid, row);
    if (own >= width && used_width(grid, row) <= header_width &&
        (own <= header_width || own == usual_width))
        return true;
    return WV_FAIL(error, WV_ERROR_CONTENT, "line %d has %d cell%s, but the header has %d; %s",
                   grid->rows[row].line, own, own == 1 ? "" : "s", width,
                   own < width ? "add the missing ones, empty if need be"
                               : "put quotation marks round any cell that holds the delimiter");
}

static void add_columns(wv_table *table, int first, int last, int width, bool with_row_names)
{
    if (with_row_names)
        WV_PUSH(&table->arena, &table->columns, (wv_column){.name = "column1", .source = 0});
    for (int column = 0; column < width; column++) {
        const char *name = name_column(table, first, last, width, column);
        int source = column + with_row_names;
        if (!*name)
            name = wv_text_format(&table->arena, "column%d", source + 1);
        WV_PUSH(&table->arena, &table->columns, (wv_column){.name = name, .source = source});
    }
}

bool wv_table_find_header(wv_table *table, wv_warnings *warnings, wv_error *error)
{
    const wv_cells *grid = &table->grid;
    int first = 0, last = 0, width = 0;
    if (!locate_header(table, &first, &last, error))
        return false;
    for (int row = first; row <= last; row++)
        width = used_width(grid, row) > width ? used_width(grid, row) : width;
    int start = next_filled_row(grid, last + 1), end = find_data_end(grid, start - 1, width),
        usual_width = INT32_MAX;
    if (start >= end)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "there are no rows below the header on line %d; add some",
                       grid->rows[first].line);
    bool with_row_names = first == last && has_row_names(grid, last, end);
    add_columns(table, first, last, width, with_row_names);
    if (with_row_names && !(grid->rows[start].starts_quoted && grid->rows[first].starts_quoted))
        wv_warn(warnings,
                "%s: every row has one cell more than the header on line %d; the first was taken "
                "for the row's name, as R writes it, and is called column1",
                table->name, grid->rows[first].line);
    table->grid_rows = WV_NEW(&table->arena, int, end - start);
    for (int row = start; row < end; row = next_filled_row(grid, row + 1)) {
        table->grid_rows[table->row_count++] = row;
        usual_width =
            wv_cells_width(grid, row) < usual_width ? wv_cells_width(grid, row) : usual_width;
    }
    int header_width = wv_cells_width(grid, last) > width ? wv_cells_width(grid, last) : width;
    for (int row = 0; !with_row_names && row < table->row_count; row++)
        if (!check_width(grid, table->grid_rows[row], width, header_width, usual_width, error))
            return false;
    if (table->options.header_line == 0)
        warn_of_skipped(table, 0, first,
                        wv_text_format(&table->arena, "a title; %s", WV_REMEDY(WV_CORRECT_HEADER)),
                        warnings);
    wv_drop_caption_rows(table, warnings);
    warn_of_skipped(table, end, grid->row_count, "a note below the table", warnings);
    return true;
}
