#include "data/scale/selection.h"

#include "core/base/dictionary.h"
#include "core/base/vec2.h"
#include "data/scale/expression.h"
#include "data/table/dates.h"
#include "data/table/numbers.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* Each distinct cell, and each row's number among them, by its place in `rows`. */
static void list_cells(wv_arena *arena, const wv_table *table, int column, const wv_rows *rows,
                       wv_dictionary *cells, int **numbers)
{
    *numbers = WV_NEW(arena, int, rows->count + 1);
    for (int i = 0; i < rows->count; i++)
        (*numbers)[i] = wv_dictionary_add(cells, wv_cell(table, rows->items[i], column));
}

typedef struct matcher {
    wv_arena arena;
    wv_dictionary cells;
    int *numbers;
    bool *kept; /* for each distinct cell */
} matcher;

static bool keep_similar(matcher *m, const wv_table *table, int column, const wv_rows *rows,
                         const char *value, bool *found, wv_error *error)
{
    double day = 0.0;
    const double *dates = NULL;
    if (wv_read_date(value, &day) &&
        !wv_column_dates(&m->arena, table, column, rows, &dates, error))
        return false;
    for (int i = 0; dates && i < rows->count; i++)
        if (dates[rows->items[i]] == day)
            *found = m->kept[m->numbers[i]] = true;
    for (int looseness = 0; looseness < 2 && !*found; looseness++) {
        const char *wanted = wv_fold_text(&m->arena, value, looseness);
        for (int cell = 0; cell < m->cells.texts.count; cell++) {
            const char *own = wv_fold_text(&m->arena, m->cells.texts.items[cell], looseness);
            if (strcmp(own, wanted) == 0)
                *found = m->kept[cell] = true;
        }
    }
    return true;
}

static bool keep_value(matcher *m, const wv_table *table, int column, const wv_rows *rows,
                       const char *value, wv_error *error)
{
    int exact = wv_dictionary_find(&m->cells, value);
    bool found = exact >= 0;
    if (found)
        m->kept[exact] = true;
    else if (!keep_similar(m, table, column, rows, value, &found, error))
        return false;
    char list[300];
    return found ||
           WV_FAIL(error, WV_ERROR_CONTENT,
                   "%s: no row has \"%s\" in column \"%s\"; its values are: %s", table->name, value,
                   table->columns.items[column].name,
                   wv_text_join(list, sizeof list, m->cells.texts.items, m->cells.texts.count));
}

bool wv_rows_where(wv_table *table, const char *column_name, const char *const *values, int count,
                   wv_rows *rows, wv_error *error)
{
    int column = 0;
    matcher m = {0};
    WV_DEFER(wv_arena_free, &m.arena);
    WV_DEFER(wv_dictionary_free, &m.cells);
    if (!wv_table_find_text(table, column_name, &column, error))
        return false;
    list_cells(&m.arena, table, column, rows, &m.cells, &m.numbers);
    m.kept = WV_NEW(&m.arena, bool, m.cells.texts.count + 1);
    for (int i = 0; i < count; i++)
        if (!keep_value(&m, table, column, rows, values[i], error))
            return false;
    int kept = 0;
    for (int i = 0; i < rows->count; i++)
        if (m.kept[m.numbers[i]])
            rows->items[kept++] = rows->items[i];
    rows->count = kept;
    return true;
}

bool wv_rows_filter(wv_table *table, const char *text, wv_warnings *warnings, wv_rows *rows,
                    wv_error *error)
{
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    wv_expression *expression = NULL;
    if (!wv_expression_compile(&scratch, (wv_expression_source){text, table, rows, NULL, warnings},
                               &expression, error))
        return false;
    WV_DEFER(wv_expression_free, expression);
    int kept = 0, undecided = 0, first_line = 0;
    for (int i = 0; i < rows->count; i++) {
        int row = rows->items[i];
        double value = wv_expression_value(expression, row, (uint64_t)row);
        if (isnan(value) && undecided++ == 0)
            first_line = wv_table_line(table, row);
        if (!isnan(value) && value != 0.0)
            rows->items[kept++] = row;
    }
    rows->count = kept;
    if (undecided > 0)
        wv_warn(warnings,
                "%s: the filter `%s` left out %d row%s with a missing value, the first on line %d",
                table->name, text, undecided, undecided == 1 ? "" : "s", first_line);
    return kept > 0 || WV_FAIL(error, WV_ERROR_CONTENT,
                               "%s: no row passes the filter `%s`; loosen it", table->name, text);
}

typedef struct sort_key {
    double value; /* NaN goes last */
    const char *text;
    int index;
} sort_key;

static int compare_keys(const void *a, const void *b, void *direction)
{
    const sort_key *first = a, *second = b;
    if (isnan(first->value) || isnan(second->value))
        return isnan(first->value) == isnan(second->value) ? first->index - second->index
                                                           : (isnan(first->value) ? 1 : -1);
    int order = first->text ? strcmp(first->text, second->text)
                            : wv_compare_doubles(&first->value, &second->value);
    return order ? order * *(int *)direction : first->index - second->index;
}

/* NULL for a column of text. */
static bool ordering_values(wv_arena *arena, const wv_table *table, int column, const wv_rows *rows,
                            const double **values, bool *are_dates, wv_error *error)
{
    if (!wv_column_dates(arena, table, column, rows, values, error))
        return false;
    *are_dates = *values != NULL;
    if (!*are_dates && !wv_column_numbers(arena, table, column, rows, values, NULL))
        *values = NULL;
    return true;
}

static void order_groups(wv_arena *arena, const wv_dictionary *cells, sort_key *keys,
                         const double *values, wv_groups *out, int *group_of_cell)
{
    qsort_r(keys, (size_t)cells->texts.count, sizeof *keys, compare_keys, &(int){1});
    wv_double_list sorted = {0};
    for (int i = 0; i < cells->texts.count; i++) {
        const char *name = cells->texts.items[keys[i].index];
        bool is_day = out->are_dates && !isnan(keys[i].value),
             repeats = is_day && i > 0 && keys[i].value == keys[i - 1].value;
        if (is_day && !(strspn(name, "0123456789") == 4 && name[4] == '-' &&
                        strlen(name) < 10)) /* a week or month stays one */
            name = wv_text_format(arena, "%s", wv_format_date(keys[i].value).text);
        if (*name && !repeats) {
            WV_PUSH(arena, &out->names, name);
            WV_PUSH(arena, &sorted, keys[i].value);
        }
        group_of_cell[keys[i].index] = *name ? out->names.count - 1 : -1;
    }
    out->values = values ? sorted.items : NULL;
}

bool wv_group_rows(wv_arena *arena, const wv_table *table, int column, const wv_rows *rows,
                   wv_groups *out, wv_error *error)
{
    *out = (wv_groups){.of_row = WV_NEW(arena, int, table->row_count)};
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    wv_dictionary cells = {0};
    WV_DEFER(wv_dictionary_free, &cells);
    const double *values = NULL;
    int *numbers = NULL;
    if (!ordering_values(&scratch, table, column, rows, &values, &out->are_dates, error))
        return false;
    list_cells(&scratch, table, column, rows, &cells, &numbers);
    sort_key *keys = WV_NEW(&scratch, sort_key, cells.texts.count + 1);
    int *group_of_cell = WV_NEW(&scratch, int, cells.texts.count + 1);
    for (int i = 0; i < rows->count; i++)
        keys[numbers[i]] = (sort_key){values ? values[rows->items[i]] : 0.0, NULL, numbers[i]};
    order_groups(arena, &cells, keys, values, out, group_of_cell);
    memset(out->of_row, -1, (size_t)table->row_count * sizeof *out->of_row);
    for (int i = 0; i < rows->count; i++)
        out->of_row[rows->items[i]] = group_of_cell[numbers[i]];
    return true;
}

wv_rows *wv_split_rows(wv_arena *arena, const wv_groups *groups, const wv_rows *rows)
{
    wv_rows *parts = WV_NEW(arena, wv_rows, groups->names.count + 1);
    int *room = WV_NEW(arena, int, rows->count + 1);
    for (int i = 0; i < rows->count; i++)
        if (groups->of_row[rows->items[i]] >= 0)
            parts[groups->of_row[rows->items[i]]].capacity++;
    for (int group = 0; group < groups->names.count; room += parts[group++].capacity)
        parts[group].items = room;
    for (int i = 0; i < rows->count; i++) {
        int group = groups->of_row[rows->items[i]];
        assert(group < 0 || parts[group].count < parts[group].capacity);
        if (group >= 0)
            parts[group].items[parts[group].count++] = rows->items[i];
    }
    return parts;
}

bool wv_rows_sort(wv_table *table, const char *column_name, bool descending, wv_rows *rows,
                  wv_error *error)
{
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    sort_key *keys = WV_NEW(&scratch, sort_key, rows->count + 1);
    int column = 0, *old = WV_COPY(&scratch, int, rows->items, rows->count);
    const double *values = NULL;
    bool are_dates = false;
    if (!wv_table_find_text(table, column_name, &column, error) ||
        !ordering_values(&scratch, table, column, rows, &values, &are_dates, error))
        return false;
    for (int i = 0; i < rows->count; i++) {
        const char *text = wv_cell(table, old[i], column);
        keys[i] = values ? (sort_key){values[old[i]], NULL, i}
                         : (sort_key){*text ? 0.0 : NAN, wv_fold_text(&scratch, text, false), i};
    }
    qsort_r(keys, (size_t)rows->count, sizeof *keys, compare_keys, &(int){descending ? -1 : 1});
    for (int i = 0; i < rows->count; i++)
        rows->items[i] = old[keys[i].index];
    return true;
}
