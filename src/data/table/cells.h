/* The cells of a file as text, before anything is known of a header. Rows may differ in length. */
#pragma once

#include "core/base/text.h"
#include "media/files/file.h"

#include <stdint.h>

#define WV_MAX_TABLE_BYTES ((size_t)1 << 30)
#define WV_MAX_TABLE_ROWS 20000000
#define WV_MAX_TABLE_COLUMNS 16384
#define WV_MAX_TABLE_TEXT ((size_t)1 << 30) /* bytes in all cells: what an offset holds */

typedef enum wv_cell_kind {
    WV_CELL_TEXT,   /* which may spell a number, in its author's way */
    WV_CELL_NUMBER, /* the file says so: it has a decimal point, whatever the author's custom */
    WV_CELL_FORMULA /* whose result the file does not hold */
} wv_cell_kind;

typedef struct wv_cells_entry {
    uint32_t offset : 30, kind : 2;
} wv_cells_entry;

typedef struct wv_cells_row {
    uint32_t first_cell;
    int line : 31;
    unsigned starts_quoted : 1;
} wv_cells_row;

/* Starts as {0}. It grows by realloc(), which unlike an arena leaves no old copies behind. */
typedef struct wv_cells {
    char *text;
    wv_cells_entry *cells;
    wv_cells_row *rows;
    size_t text_size, text_capacity, cell_count, cell_capacity, row_capacity;
    int row_count;
    char delimiter; /* 0 unless the file is delimited text */
    bool is_sheet, has_formulas;
} wv_cells;

bool wv_cells_add_row(wv_cells *grid, int line, wv_error *error);

/* Adds to the last row, without the spaces round the text. */
bool wv_cells_add(wv_cells *grid, wv_cell_kind kind, const char *text, size_t length,
                  wv_error *error);
void wv_cells_free(wv_cells *grid);
WV_RELEASES(wv_cells_free, wv_cells)

static inline int wv_cells_width(const wv_cells *grid, int row)
{
    return (int)((row + 1 < grid->row_count ? grid->rows[row + 1].first_cell : grid->cell_count) -
                 grid->rows[row].first_cell);
}

static inline wv_cells_entry *wv_cells_entry_at(const wv_cells *grid, int row, int column)
{
    return &grid->cells[grid->rows[row].first_cell + (size_t)column];
}

/* "" past the row's end. */
static inline const char *wv_cells_at(const wv_cells *grid, int row, int column)
{
    return column < wv_cells_width(grid, row)
               ? grid->text + wv_cells_entry_at(grid, row, column)->offset
               : "";
}

static inline wv_cell_kind wv_cells_kind(const wv_cells *grid, int row, int column)
{
    return column < wv_cells_width(grid, row) ? wv_cells_entry_at(grid, row, column)->kind
                                              : WV_CELL_TEXT;
}

/* How many of a row's cells hold something. */
int wv_cells_filled(const wv_cells *grid, int row);

/* The readers take UTF-8, and their callers add the file's name to an error.
 * `delimiter` 0 finds it. */
bool wv_read_delimited(wv_bytes text, char delimiter, wv_cells *out, wv_error *error);
