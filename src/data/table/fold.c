#include "data/table/fold.h"

static const char *const new_names[] = {"key", "value"};

/* A name may itself hold two dots, so each pair is tried. */
static bool find_run(wv_table *table, const char *range, int *first, int *last, wv_error *error)
{
    bool ok = WV_FAIL(error, WV_ERROR_ARGUMENT,
                      "the columns to fold are \"%s\"; name the first and the last, as in "
                      "1960..2022",
                      range);
    for (const char *dots = strstr(range, ".."); dots && !ok; dots = strstr(dots + 1, ".."))
        ok = wv_table_find(table, wv_text_copy(&table->arena, range, (size_t)(dots - range)), first,
                           error) &&
             wv_table_find(table, dots + 2, last, error);
    if (ok && *first > *last) {
        int earlier = *last;
        *last = *first;
        *first = earlier;
    }
    return ok;
}

static bool copy_cell(const wv_table *table, int row, int column, wv_table *out, wv_error *error)
{
    return wv_table_add_cell(out, wv_cell_kind_at(table, row, column), wv_cell(table, row, column),
                             error);
}

static bool fold(const wv_table *table, int first, int last, wv_table *out, wv_error *error)
{
    wv_int_list kept = {0};
    for (int column = 0; column < table->columns.count; column++) {
        const char *name = table->columns.items[column].name;
        if (column >= first && column <= last)
            continue;
        if (strcmp(name, new_names[0]) == 0 || strcmp(name, new_names[1]) == 0)
            return WV_FAIL(error, WV_ERROR_CONTENT,
                           "folding makes a column \"%s\", and there is one; rename that", name);
        WV_PUSH(&out->arena, &kept, column);
        wv_table_add_column(out, name);
    }
    wv_table_add_column(out, new_names[0]);
    wv_table_add_column(out, new_names[1]);
    if ((double)table->row_count * (last - first + 1) > WV_MAX_TABLE_ROWS)
        return WV_FAIL(error, WV_ERROR_LIMIT,
                       "folding would make more than %d rows; fold fewer columns",
                       WV_MAX_TABLE_ROWS);
    bool ok = true;
    for (int row = 0; row < table->row_count; row++) {
        for (int column = first; ok && column <= last; column++) {
            ok = wv_cells_add_row(&out->grid, wv_table_line(table, row), error);
            for (int i = 0; ok && i < kept.count; i++)
                ok = copy_cell(table, row, kept.items[i], out, error);
            ok = ok &&
                 wv_table_add_cell(out, WV_CELL_TEXT, table->columns.items[column].name, error) &&
                 copy_cell(table, row, column, out, error);
        }
    }
    return ok;
}

bool wv_table_fold(wv_table *table, const char *range, wv_error *error)
{
    int first = 0, last = 0;
    if (!find_run(table, range, &first, &last, error))
        return false;
    wv_table wide = *table;
    WV_DEFER(wv_table_free, &wide);
    wv_table_start_from(&wide, table);
    if (!fold(&wide, first, last, table, error)) {
        wv_error_prefix(error, "%s", table->name);
        return false;
    }
    wv_table_finish(table);
    return true;
}
