/* A table. Cells stay text until a
 * column is asked for as numbers or dates, so keys keep their leading zeros. */
#pragma once

#include "data/table/cells.h"

#include <assert.h>

/* Zero finds each of these from the file. */
typedef struct wv_table_options {
    const char *encoding, *sheet;
    char delimiter, decimal;
    const char *date_order;      /* "dmy" or "mdy" */
    int header_line, header_end; /* the header's first and last line */
    wv_string_list wanted;       /* columns that will be asked for, to tell which sheet is meant */
} wv_table_options;

typedef struct wv_column {
    const char *name;
    int source;               /* in the grid; -1 for a computed column */
    const double *numbers;    /* of a computed column, for every row */
    const char *const *texts; /* likewise, once wv_table_find_text() has asked for them */
    const char *fault;        /* why the column cannot be used, with the remedy; or NULL */
    const char *description;  /* from a second row of names; or NULL */
    bool counts_days;         /* a computed column that may hold dates */
} wv_column;

typedef struct wv_table {
    const char *name; /* for messages */
    wv_table_options options;
    const char *heading, *publisher; /* if the file tells them; else NULL */
    WV_LIST(wv_column) columns;
    int row_count;
    int *grid_rows;
    wv_cells grid;
    wv_arena arena;
} wv_table;

/* A selection of a table's rows. */
typedef wv_int_list wv_rows;

void wv_table_free(wv_table *table);
WV_RELEASES(wv_table_free, wv_table)

/* By its exact name, or else regardless of case and spaces. The error lists the columns. */
bool wv_table_find(const wv_table *table, const char *name, int *column, wv_error *error);

/* The same, for a column that wv_cell() will read. */
bool wv_table_find_text(wv_table *table, const char *name, int *column, wv_error *error);

/* Gives a computed column its texts. */
void wv_table_spell_out(wv_table *table, int column);

static inline const char *wv_cell(const wv_table *table, int row, int column)
{
    const wv_column *own = &table->columns.items[column];
    assert(own->source >= 0 || own->texts); /* see wv_table_find_text() */
    return own->source < 0 ? own->texts[row]
                           : wv_cells_at(&table->grid, table->grid_rows[row], own->source);
}

static inline wv_cell_kind wv_cell_kind_at(const wv_table *table, int row, int column)
{
    const wv_column *own = &table->columns.items[column];
    return own->source >= 0 ? wv_cells_kind(&table->grid, table->grid_rows[row], own->source)
           : own->numbers   ? WV_CELL_NUMBER
                            : WV_CELL_TEXT;
}

static inline int wv_table_line(const wv_table *table, int row)
{
    return table->grid.rows[table->grid_rows[row]].line;
}

/* Adds a column that is not in the file. `texts` has one for each row, and must outlive the table.
 */
void wv_table_add_texts(wv_table *table, const char *name, const char *const *texts);

void wv_table_all_rows(wv_arena *arena, const wv_table *table, wv_rows *out);

/* A table that is made of another starts with its name, its options and what is known about it. It
 * then gets columns, rows of cells, and an end. */
void wv_table_start_from(const wv_table *source, wv_table *out);
void wv_table_add_column(wv_table *table, const char *name);
bool wv_table_add_cell(wv_table *table, wv_cell_kind kind, const char *text, wv_error *error);
void wv_table_finish(wv_table *table);
