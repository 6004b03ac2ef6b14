#include "data/scale/merge_rows.h"

#include "core/base/remedy.h"
#include "data/table/numbers.h"

#include <math.h>

#define SEVERAL "(several)" /* in place of texts that differ */

typedef struct merger {
    wv_arena *scratch;
    wv_table *table, *out;
    const wv_rows *rows;
    wv_merge_request request;
    wv_summary_op op;
    const double **numbers; /* of each column that is summarized */
    bool *is_kept, *is_told;
    wv_groups pivots;
    wv_error *error;
} merger;

static bool is_mostly_numbers(const merger *m, int column)
{
    int balance = 0;
    for (int i = 0; i < m->rows->count; i++) {
        const char *text = wv_cell(m->table, m->rows->items[i], column);
        balance += wv_is_missing(text) ? 0 : wv_looks_like_number(text) ? 1 : -1;
    }
    return balance >= 0;
}

static bool prepare_column(merger *m, int column)
{
    wv_error fault = {0};
    const wv_column *own = &m->table->columns.items[column];
    wv_table_spell_out(m->table, column);
    wv_table_add_column(m->out, own->name);
    for (int i = 0; i < m->request.kept.count; i++)
        m->is_kept[column] |= m->request.kept.items[i] == column;
    bool is_pivoted = column == m->request.pivot_value;
    if (!is_pivoted && (m->is_kept[column] || !m->request.op || m->request.pivot_key >= 0 ||
                        !is_mostly_numbers(m, column)))
        return true;
    if (wv_column_numbers(m->scratch, m->table, column, m->rows, &m->numbers[column],
                          is_pivoted ? m->error : &fault))
        return true;
    m->numbers[column] = NULL;
    m->out->columns.items[column].fault = wv_text_format(&m->out->arena, "%s", fault.message);
    return !is_pivoted;
}

static bool add_summary(const merger *m, int column, const wv_rows *rows)
{
    const double *values = m->numbers[column];
    double value = wv_summarize(&(wv_summary){m->op, values}, rows);
    wv_column *own = &m->out->columns.items[column];
    for (int i = 0; !isnan(value) && i < rows->count; i++)
        if (isnan(values[rows->items[i]]) && !m->is_told[column] &&
            strstr(m->request.used, own->name)) {
            m->is_told[column] = true;
            wv_warn(m->request.warnings,
                    "%s: the %s of \"%s\" leaves out missing values, the first on line %d",
                    m->table->name, wv_summary_op_names[m->op], own->name,
                    wv_table_line(m->table, rows->items[i]));
        }
    return wv_table_add_cell(m->out, WV_CELL_NUMBER,
                             isfinite(value) ? wv_format_exact(value).text : "", m->error);
}

static bool add_common_cell(const merger *m, int column, const wv_rows *rows)
{
    const wv_table *table = m->table;
    int first = rows->items[0];
    const char *text = wv_cell(table, first, column);
    wv_column *own = &m->out->columns.items[column];
    for (int i = 1; i < rows->count && !m->is_kept[column]; i++) {
        if (strcmp(text, wv_cell(table, rows->items[i], column)) == 0)
            continue;
        if (m->request.pivot_key >= 0 && !own->fault)
            own->fault = wv_text_format(&m->out->arena,
                                        "%s: lines %d and %d make one row, but differ in \"%s\"; "
                                        "use the columns that the pivot makes, such as \"%s\"",
                                        table->name, wv_table_line(table, first),
                                        wv_table_line(table, rows->items[i]), own->name,
                                        m->pivots.names.items[0]);
        return wv_table_add_cell(m->out, WV_CELL_TEXT, SEVERAL, m->error);
    }
    return wv_table_add_cell(m->out, wv_cell_kind_at(table, first, column), text, m->error);
}

static bool add_pivoted_cells(const merger *m, const wv_rows *rows)
{
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    const wv_rows *parts = wv_split_rows(&scratch, &m->pivots, rows);
    for (int p = 0; p < m->pivots.names.count; p++) {
        if (parts[p].count > 1 && !m->request.op)
            return WV_FAIL(
                m->error, WV_ERROR_CONTENT,
                "%s: lines %d and %d have the same place and the same \"%s\"; choose rows, or %s",
                m->table->name, wv_table_line(m->table, parts[p].items[0]),
                wv_table_line(m->table, parts[p].items[1]),
                m->table->columns.items[m->request.pivot_key].name, WV_REMEDY(WV_MERGE_ROWS));
        if (!add_summary(m, m->request.pivot_value, &parts[p]))
            return false;
    }
    return true;
}

static bool prepare_pivot(merger *m)
{
    if (!wv_group_rows(m->scratch, m->table, m->request.pivot_key, m->rows, &m->pivots, m->error))
        return false;
    if (m->pivots.names.count == 0 ||
        m->pivots.names.count + m->table->columns.count > WV_MAX_TABLE_COLUMNS)
        return WV_FAIL(m->error, WV_ERROR_LIMIT,
                       "%s: \"%s\" has %d values, and a pivot makes 1 to %d columns; choose rows, "
                       "or another column",
                       m->table->name, m->table->columns.items[m->request.pivot_key].name,
                       m->pivots.names.count, WV_MAX_TABLE_COLUMNS - m->table->columns.count);
    for (int p = 0; p < m->pivots.names.count; p++)
        wv_table_add_column(m->out, m->pivots.names.items[p]);
    return true;
}

static bool merge(merger *m)
{
    int count = m->table->columns.count;
    bool is_pivot = m->request.pivot_key >= 0, ok = true;
    for (int column = 0; ok && column < count; column++)
        ok = prepare_column(m, column);
    ok = ok && (!is_pivot || prepare_pivot(m));
    for (const wv_rows *group = m->request.groups;
         ok && group < m->request.groups + m->request.group_count; group++) {
        ok = wv_cells_add_row(&m->out->grid, wv_table_line(m->table, group->items[0]), m->error);
        for (int column = 0; ok && column < count; column++)
            ok = m->numbers[column] && !is_pivot ? add_summary(m, column, group)
                                                 : add_common_cell(m, column, group);
        ok = ok && (!is_pivot || add_pivoted_cells(m, group));
    }
    return ok;
}

bool wv_table_merge(wv_table *table, const wv_rows *rows, wv_merge_request request, wv_error *error)
{
    int op = WV_SUM;
    if (request.op && !wv_choose("op", request.op, strlen(request.op), wv_summary_op_names,
                                 WV_SUMMARY_OPS, &op, error))
        return false;
    wv_table source = *table;
    WV_DEFER(wv_table_free, &source);
    wv_table_start_from(&source, table);
    merger m = {&source.arena,
                &source,
                table,
                rows,
                request,
                (wv_summary_op)op,
                WV_NEW(&source.arena, const double *, source.columns.count),
                WV_NEW(&source.arena, bool, source.columns.count),
                WV_NEW(&source.arena, bool, source.columns.count),
                .error = error};
    if (!merge(&m))
        return false;
    wv_table_finish(table);
    return true;
}
