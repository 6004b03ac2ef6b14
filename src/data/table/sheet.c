#include "data/table/sheet.h"

#include <float.h>

bool wv_sheet_check_size(long long rows, long long columns, int line, wv_error *error)
{
    return (rows <= WV_MAX_TABLE_ROWS && columns <= WV_MAX_TABLE_COLUMNS &&
            rows * columns <= WV_MAX_SHEET_CELLS) ||
           WV_FAIL(error, WV_ERROR_LIMIT,
                   "by line %d the sheet spans more than %d rows, %d columns or %d cells; clear "
                   "stray cells beside the table, or split it",
                   line, WV_MAX_TABLE_ROWS, WV_MAX_TABLE_COLUMNS, WV_MAX_SHEET_CELLS);
}

bool wv_sheet_put(wv_sheet *sheet, int line, int column, wv_cell_kind kind, const char *text,
                  wv_error *error)
{
    wv_cells *grid = &sheet->grid;
    if (!*text)
        return true;
    int last_line = grid->row_count > 0 ? grid->rows[grid->row_count - 1].line : 0;
    if (line < 1 || line < last_line ||
        (line == last_line && column < wv_cells_width(grid, grid->row_count - 1)))
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "the cells of line %d are out of order; open the workbook in a spreadsheet "
                       "program, and save it again",
                       line);
    sheet->width = column >= sheet->width ? column + 1 : sheet->width;
    /* One empty row stands for a gap of any height: it sets titles and notes apart. */
    bool ok = wv_sheet_check_size(grid->row_count + 1, sheet->width, line, error) &&
              (line <= last_line + 1 || wv_cells_add_row(grid, last_line + 1, error)) &&
              (line == last_line || wv_cells_add_row(grid, line, error));
    while (ok && wv_cells_width(grid, grid->row_count - 1) < column)
        ok = wv_cells_add(grid, WV_CELL_TEXT, "", 0, error);
    return ok && wv_cells_add(grid, kind, text, strlen(text), error);
}

void wv_sheet_finish(wv_sheet *sheet)
{
    wv_cells *grid = &sheet->grid;
    size_t width = (size_t)sheet->width, count = width * (size_t)grid->row_count;
    grid->is_sheet = true;
    if (count == grid->cell_count)
        return;
    wv_cells_entry *cells = wv_need(calloc(count, sizeof *cells)),
                   empty = {(uint32_t)grid->text_size - 1, WV_CELL_TEXT};
    for (int row = 0; row < grid->row_count; row++)
        for (int column = 0; column < sheet->width; column++)
            cells[(size_t)row * width + (size_t)column] =
                column < wv_cells_width(grid, row) ? *wv_cells_entry_at(grid, row, column) : empty;
    for (int row = 0; row < grid->row_count; row++)
        grid->rows[row].first_cell = (uint32_t)((size_t)row * width);
    free(grid->cells);
    grid->cells = cells;
    grid->cell_count = grid->cell_capacity = count;
}

void wv_sheet_free(wv_sheet *sheet)
{
    wv_cells_free(&sheet->grid);
    wv_arena_free(&sheet->arena);
    *sheet = (wv_sheet){0};
}

wv_number_text wv_sheet_number(double value, bool as_percent)
{
    wv_number_text number = wv_format_digits(as_percent ? 100.0 * value : value + 0.0, DBL_DIG);
    size_t length = strlen(number.text);
    snprintf(number.text + length, sizeof number.text - length, "%s", as_percent ? "%" : "");
    return number;
}

void wv_append_raised(GString *out, const char *text)
{
    static const char *const digits[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    for (; *text; text++)
        if (g_ascii_isdigit(*text))
            g_string_append(out, digits[*text - '0']);
        else
            g_string_append_c(out, *text);
}

bool wv_read_workbook_part(const wv_zip *zip, const char *name, wv_xml_reader reader,
                           wv_error *error)
{
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    wv_bytes bytes;
    wv_xml_fault fault = {0};
    bool ok = wv_zip_read(&arena, zip, name, WV_MAX_TABLE_BYTES - 1, &bytes, error) &&
              wv_xml_read(bytes, reader, &fault, error);
    if (!ok && fault.cause)
        wv_error_set(error, WV_ERROR_CONTENT,
                     "its part %.100s is damaged (%s); download or save the file again", name,
                     fault.cause);
    return ok;
}
