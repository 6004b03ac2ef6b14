#include "data/table/eurostat.h"

#include "data/table/numbers.h"

#include <ctype.h>

#define PLAIN_FLAGS "epru" /* those that pass for no unit: estimated, provisional, … */

/* Its length, if the text starts with one; else 0. */
static size_t packed_name_length(wv_bytes text)
{
    size_t end = 0, backslashes = 0;
    for (; end < text.size && (isalnum(text.data[end]) || text.data[end] == '_' ||
                               text.data[end] == ',' || text.data[end] == '\\');
         end++)
        backslashes += text.data[end] == '\\';
    return backslashes == 1 && isalpha(*text.data) ? end : 0;
}

bool wv_starts_like_eurostat(wv_bytes text)
{
    size_t end = packed_name_length(text);
    return end > 0 && end < text.size && text.data[end] == '\t';
}

bool wv_has_packed_column(const wv_cells *grid)
{
    const char *name =
        grid->row_count > 1 && wv_cells_width(grid, 0) > 1 ? wv_cells_at(grid, 0, 0) : "";
    return strchr(name, ',') && packed_name_length((wv_bytes){(const unsigned char *)name,
                                                              strlen(name)}) == strlen(name);
}

static int count_parts(const char *text)
{
    int count = 1;
    for (; *text; text++)
        count += *text == ',';
    return count;
}

static bool unpack_row(const wv_cells *grid, int row, wv_cells *out, wv_error *error)
{
    const char *packed = wv_cells_at(grid, row, 0), *header = wv_cells_at(grid, 0, 0);
    int width = wv_cells_width(grid, row), parts = count_parts(header);
    bool is_blank = true;
    for (int column = 0; column < width; column++)
        is_blank &= !*wv_cells_at(grid, row, column);
    if (is_blank)
        return true;
    if (count_parts(packed) != parts && width > 1)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "line %d starts with \"%.60s\", but \"%.60s\" has %d parts; download the "
                       "file again",
                       grid->rows[row].line, packed, header, parts);
    bool ok = wv_cells_add_row(out, grid->rows[row].line, error);
    const char *part = packed;
    for (int p = 0; ok && width > 1 && p < parts; p++, part += strcspn(part, ",") + 1)
        ok = wv_cells_add(out, WV_CELL_TEXT, part, strcspn(part, row ? "," : ",\\"), error);
    for (int column = 1; ok && column <= width; column++) {
        const char *text = wv_cells_at(grid, row, column % width);
        ok = wv_cells_add(out, WV_CELL_TEXT, text, strlen(text), error);
    }
    return ok;
}

bool wv_unpack_first_column(wv_cells *grid, wv_error *error)
{
    wv_cells packed = *grid;
    WV_DEFER(wv_cells_free, &packed);
    *grid = (wv_cells){.delimiter = packed.delimiter};
    for (int row = 0; row < packed.row_count; row++)
        if (!unpack_row(&packed, row, grid, error))
            return false;
    return true;
}

static char *find_flags(const wv_table *table, int row, int column)
{
    return (char *)wv_flags_of(wv_cell(table, row, column)); /* the grid is the table's own */
}

static bool has_flags(const wv_table *table, int column, bool is_eurostat)
{
    bool any = false;
    for (int row = 0; row < table->row_count && !any; row++)
        any = find_flags(table, row, column) != NULL;
    bool has_bare = false, are_plain = true;
    for (int row = 0; any && row < table->row_count; row++) {
        const char *text = wv_cell(table, row, column), *flags = find_flags(table, row, column);
        if (!flags && !wv_is_missing(text) && !wv_looks_like_number(text))
            return false;
        is_eurostat |= *text == ':';
        has_bare |= !flags && !wv_is_missing(text);
        are_plain &= !flags || !flags[1 + strspn(flags + 1, PLAIN_FLAGS)];
    }
    return any && (is_eurostat || (has_bare && are_plain));
}

/* In one pass over all the text, since most tables have none. */
static bool may_have_flags(const wv_cells *grid)
{
    const char *end = grid->text + grid->text_size;
    for (const char *at = grid->text; (at = memchr(at, ' ', (size_t)(end - at))); at++)
        if (at[1] && strchr(WV_FLAGS, at[1]) && (isdigit((unsigned char)at[-1]) || at[-1] == ':'))
            return true;
    return false;
}

void wv_strip_flags(wv_table *table, bool is_eurostat, wv_warnings *warnings)
{
    bool is_told = false, may_have = may_have_flags(&table->grid);
    for (int column = 0; may_have && column < table->columns.count; column++) {
        bool has = has_flags(table, column, is_eurostat);
        for (int row = 0; has && row < table->row_count; row++) {
            char *flags = find_flags(table, row, column);
            if (!flags)
                continue;
            if (!is_told)
                wv_warn(warnings,
                        "%s: letters after values, as in \"%s\" on line %d, were taken for flags "
                        "such as provisional or unreliable, and left out",
                        table->name, wv_cell(table, row, column), wv_table_line(table, row));
            is_told = true;
            *flags = '\0';
        }
    }
}
