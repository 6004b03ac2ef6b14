#include "data/scale/comparison.h"

#include "data/table/dates.h"
#include "data/table/numbers.h"

#include <math.h>

double wv_relation_holds(int relation, double order)
{
    int found = order < 0.0 ? WV_IF_LESS : order > 0.0 ? WV_IF_GREATER : WV_IF_EQUAL;
    return isnan(order) ? NAN : (double)((relation & found) != 0);
}

static bool is_ordering(int relation)
{
    return !(relation & WV_IF_LESS) != !(relation & WV_IF_GREATER);
}

/* What a text stands for: a number, or the `length` days from `start` on. */
typedef struct bound {
    const double *values; /* the column's; NULL where texts are the right thing to compare */
    double start, length;
} bound;

/* As texts, 5 would come after 10, and 30/11/2020 after 01/01/2021. */
static bool find_bound(wv_arena *arena, wv_expression_source source, int column, wv_text_test test,
                       bound *out, wv_error *error)
{
    const wv_table *table = source.table;
    const wv_rows *rows = source.rows;
    const wv_column *own = &table->columns.items[column];
    double end = 0.0, day = 0.0;
    bool orders = is_ordering(test.relation),
         is_period = wv_read_period(test.text, &out->start, &end);
    if (!*test.text || (!orders && !is_period))
        return true;
    out->length = end - out->start;
    if (!wv_column_dates(arena, table, column, rows, &out->values, error))
        return false;
    if (out->values)
        return is_period ||
               WV_FAIL(error, WV_ERROR_CONTENT,
                       "\"%s\" holds dates; write \"%.40s\" with the year first, like '2021-11-30'",
                       own->name, test.text);
    bool is_date = wv_read_date(test.text, &day);
    if ((!orders && !is_date) ||
        !wv_column_numbers(arena, table, column, rows, &out->values, NULL) ||
        (is_date && own->counts_days))
        return true;
    out->length = 0.0;
    if (wv_read_number(test.text, '.', &out->start))
        return true;
    /* A column of years orders rightly against a date, as text. */
    out->values = NULL;
    return !is_date ||
           (rows->count > 0 && wv_looks_like_year(wv_cell(table, rows->items[0], column))) ||
           wv_fail_for_day_numbers(own->name, error);
}

/* state != 'bayern' would keep Bayern without a word. */
static void warn_if_unknown(wv_expression_source source, int column, wv_text_test test)
{
    const wv_table *table = source.table;
    if (!*test.text || is_ordering(test.relation))
        return;
    for (int row = 0; row < table->row_count; row++)
        if (strcmp(wv_cell(table, row, column), test.text) == 0)
            return;
    wv_warn(source.warnings,
            "%s: no row has exactly \"%.60s\" in column \"%s\"; check its spelling in `%.200s`",
            table->name, test.text, table->columns.items[column].name, source.text);
}

bool wv_apply_text_test(wv_arena *arena, wv_expression_source source, int column, wv_text_test test,
                        double *results, wv_error *error)
{
    bound b = {0};
    if (!test.relation)
        return true;
    if (!find_bound(arena, source, column, test, &b, error))
        return false;
    if (!b.values)
        warn_if_unknown(source, column, test);
    for (int i = 0; i < source.rows->count; i++) {
        int row = source.rows->items[i];
        double order = b.values ? b.values[row] - b.start
                                : (double)strcmp(wv_cell(source.table, row, column), test.text);
        results[row] *= wv_relation_holds(
            test.relation, b.values && order > 0.0 && order < b.length ? 0.0 : order);
    }
    return true;
}
