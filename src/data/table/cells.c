#include "data/table/cells.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#define SPARE_ITEMS 256 /* added at each doubling, so that a small table seldom grows */

/* NULL when memory ran out: libcsv calls this, and its frames must not be jumped over. */
static void *reserve(void *items, size_t *capacity, size_t count, size_t size)
{
    if (count <= *capacity)
        return items;
    void *grown = realloc(items, (2 * count + SPARE_ITEMS) * size);
    if (grown)
        *capacity = 2 * count + SPARE_ITEMS;
    return grown;
}

bool wv_cells_add_row(wv_cells *grid, int line, wv_error *error)
{
    if (grid->row_count > WV_MAX_TABLE_ROWS)
        return WV_FAIL(error, WV_ERROR_LIMIT, "more than %d rows; split the table",
                       WV_MAX_TABLE_ROWS);
    wv_cells_row *rows =
        reserve(grid->rows, &grid->row_capacity, (size_t)grid->row_count + 1, sizeof *rows);
    if (!rows)
        return WV_FAIL_MEMORY(error);
    grid->rows = rows;
    rows[grid->row_count++] = (wv_cells_row){(uint32_t)grid->cell_count, line, false};
    return true;
}

/* The bytes of a space of any width, or a stray byte-order mark at `text`; 0 for all else. */
static size_t space_at(const char *text, size_t left)
{
    if (left >= 1 && (*text == ' ' || (*text >= '\t' && *text <= '\r')))
        return 1;
    if (left >= 2 && memcmp(text, "\xc2\xa0", 2) == 0)
        return 2;
    bool is_wide = left >= 3 && (unsigned char)*text >= 0xe2 &&
                   (memcmp(text, "\ufeff", 3) == 0 || memcmp(text, "\u200b", 3) == 0 ||
                    memcmp(text, "\u3000", 3) == 0);
    return is_wide ? 3 : 0;
}

static size_t space_before(const char *text, size_t length)
{
    for (size_t bytes = 1; bytes <= 3 && bytes <= length; bytes++)
        if (space_at(text + length - bytes, bytes) == bytes)
            return bytes;
    return 0;
}

bool wv_cells_add(wv_cells *grid, wv_cell_kind kind, const char *text, size_t length,
                  wv_error *error)
{
    assert(grid->row_count > 0);
    for (size_t bytes = 0; (bytes = space_at(text, length)); length -= bytes)
        text += bytes;
    while (space_before(text, length))
        length -= space_before(text, length);
    if (wv_cells_width(grid, grid->row_count - 1) >= WV_MAX_TABLE_COLUMNS)
        return WV_FAIL(error, WV_ERROR_LIMIT,
                       "line %d has more than %d columns; keep the ones you need",
                       grid->rows[grid->row_count - 1].line, WV_MAX_TABLE_COLUMNS);
    if (grid->text_size + length >= WV_MAX_TABLE_TEXT)
        return WV_FAIL(error, WV_ERROR_LIMIT, "the cells hold more than %zu MB; split the table",
                       WV_MAX_TABLE_TEXT >> 20);
    char *pool = reserve(grid->text, &grid->text_capacity, grid->text_size + length + 1, 1);
    grid->text = pool ? pool : grid->text;
    wv_cells_entry *cells =
        reserve(grid->cells, &grid->cell_capacity, grid->cell_count + 1, sizeof *cells);
    grid->cells = cells ? cells : grid->cells;
    if (!pool || !cells)
        return WV_FAIL_MEMORY(error);
    cells[grid->cell_count++] = (wv_cells_entry){(uint32_t)grid->text_size, kind};
    grid->has_formulas |= kind == WV_CELL_FORMULA;
    if (length)
        memcpy(pool + grid->text_size, text, length);
    pool[grid->text_size + length] = '\0';
    grid->text_size += length + 1;
    return true;
}

void wv_cells_free(wv_cells *grid)
{
    free(grid->text);
    free(grid->cells);
    free(grid->rows);
    *grid = (wv_cells){0};
}

int wv_cells_filled(const wv_cells *grid, int row)
{
    int filled = 0;
    for (int column = 0; column < wv_cells_width(grid, row); column++)
        filled += *wv_cells_at(grid, row, column) != '\0';
    return filled;
}
