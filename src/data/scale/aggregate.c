#include "data/scale/aggregate.h"

#include "core/base/vec2.h"
#include "data/scale/selection.h"
#include "data/table/numbers.h"

#include <stdlib.h>
#include <string.h>

#define MOST_KEYS 8 /* columns to group by, as in the schema */

const char *const wv_summary_op_names[WV_SUMMARY_OPS] = {
    [WV_SUM] = "sum",     [WV_MEAN] = "mean",   [WV_MEDIAN] = "median",
    [WV_MINIMUM] = "min", [WV_MAXIMUM] = "max", [WV_COUNT] = "count"};

static bool mark_present(wv_arena *arena, wv_table *table, const char *field, wv_summary *out,
                         wv_error *error)
{
    int column = 0;
    double *present = WV_NEW(arena, double, table->row_count);
    if (!wv_table_find_text(table, field, &column, error))
        return false;
    for (int row = 0; row < table->row_count; row++)
        present[row] = wv_is_missing(wv_cell(table, row, column)) ? NAN : 1.0;
    out->values = present;
    return true;
}

bool wv_summary_prepare(wv_arena *arena, wv_table *table, const wv_rows *rows, const char *field,
                        const char *op, const char *weight, wv_warnings *warnings, wv_summary *out,
                        wv_error *error)
{
    int index = weight ? WV_MEAN : WV_SUM, column = 0, missing = 0, first = 0;
    if (op && !wv_choose("op", op, strlen(op), wv_summary_op_names, WV_SUMMARY_OPS, &index, error))
        return false;
    *out = (wv_summary){.op = (wv_summary_op)index};
    if (weight && index != WV_MEAN && index != WV_SUM)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "a weight goes only with mean or sum; leave it out");
    if (index == WV_COUNT)
        return mark_present(arena, table, field, out, error);
    if (!wv_table_find(table, field, &column, error) ||
        !wv_column_numbers(arena, table, column, rows, &out->values, error) ||
        (weight && !(wv_table_find(table, weight, &column, error) &&
                     wv_column_numbers(arena, table, column, rows, &out->weights, error))))
        return false;
    for (int i = rows->count - 1; i >= 0; i--) {
        if (isnan(out->values[rows->items[i]]) || (weight && isnan(out->weights[rows->items[i]]))) {
            missing++;
            first = wv_table_line(table, rows->items[i]);
        }
    }
    if (missing > 0)
        wv_warn(warnings,
                "%s: the %s of \"%s\" leaves out %d missing value%s, the first on line %d",
                table->name, wv_summary_op_names[index], field, missing, missing == 1 ? "" : "s",
                first);
    return true;
}

static double median_of(const double *values, const wv_rows *rows)
{
    double *present = wv_need(malloc(((size_t)rows->count + 1) * sizeof *present));
    int count = 0;
    for (int i = 0; i < rows->count; i++)
        if (!isnan(values[rows->items[i]]))
            present[count++] = values[rows->items[i]];
    if (count > 0)
        qsort(present, (size_t)count, sizeof *present, wv_compare_doubles);
    double median = count > 0 ? 0.5 * (present[(count - 1) / 2] + present[count / 2]) : NAN;
    free(present);
    return median;
}

double wv_summarize(const wv_summary *summary, const wv_rows *rows)
{
    long double sum = 0.0, total = 0.0;
    double least = NAN, most = NAN;
    for (int i = 0; i < rows->count; i++) {
        double value = summary->values[rows->items[i]],
               weight = summary->weights ? summary->weights[rows->items[i]] : 1.0;
        if (isnan(value * weight))
            continue;
        sum += (long double)value * weight;
        total += weight;
        least = fmin(least, value);
        most = fmax(most, value);
    }
    const double results[WV_SUMMARY_OPS] = {
        [WV_SUM] = isnan(least) ? NAN : (double)sum,
        [WV_MEAN] = (double)(sum / total),
        [WV_MEDIAN] = summary->op == WV_MEDIAN ? median_of(summary->values, rows) : 0.0,
        [WV_MINIMUM] = least,
        [WV_MAXIMUM] = most,
        [WV_COUNT] = (double)total};
    return wv_round_noise(results[summary->op]);
}

typedef struct aggregator {
    wv_arena arena;
    wv_table *table, *out;
    wv_groups groups[MOST_KEYS];
    int columns[MOST_KEYS], key_count, summary_count;
    const wv_summary *summaries;
    wv_error *error;
} aggregator;

static bool add_cell(aggregator *a, wv_cell_kind kind, const char *text)
{
    return wv_table_add_cell(a->out, kind, text, a->error);
}

/* Splits by each key in turn. A row keeps the line of its first source row, for messages. */
static bool add_rows(aggregator *a, const wv_rows *rows, int key)
{
    if (rows->count == 0)
        return true;
    if (key < a->key_count) {
        wv_arena scratch = {0};
        WV_DEFER(wv_arena_free, &scratch);
        const wv_rows *parts = wv_split_rows(&scratch, &a->groups[key], rows);
        for (int group = 0; group < a->groups[key].names.count; group++)
            if (!add_rows(a, &parts[group], key + 1))
                return false;
        return true;
    }
    bool ok = wv_cells_add_row(&a->out->grid, wv_table_line(a->table, rows->items[0]), a->error);
    for (int k = 0; ok && k < a->key_count; k++)
        ok = add_cell(a, wv_cell_kind_at(a->table, rows->items[0], a->columns[k]),
                      a->groups[k].names.items[a->groups[k].of_row[rows->items[0]]]);
    for (int s = 0; ok && s < a->summary_count; s++) {
        double value = wv_summarize(&a->summaries[s], rows);
        ok = add_cell(a, WV_CELL_NUMBER, isfinite(value) ? wv_format_exact(value).text : "");
    }
    return ok;
}

bool wv_table_aggregate(wv_table *table, const wv_rows *rows, const wv_string_list *by,
                        const wv_string_list *names, const wv_summary *summaries, wv_table *out,
                        wv_error *error)
{
    wv_table_start_from(table, out);
    aggregator a = {.table = table,
                    .out = out,
                    .key_count = wv_min_int(by->count, MOST_KEYS),
                    .summary_count = names->count,
                    .summaries = summaries,
                    .error = error};
    WV_DEFER(wv_arena_free, &a.arena);
    bool ok = true;
    for (int k = 0; ok && k < a.key_count; k++) {
        ok = wv_table_find_text(table, by->items[k], &a.columns[k], error) &&
             wv_group_rows(&a.arena, table, a.columns[k], rows, &a.groups[k], error);
        for (int i = 0; ok && i < rows->count; i++)
            if (a.groups[k].of_row[rows->items[i]] < 0)
                ok = WV_FAIL(
                    error, WV_ERROR_CONTENT,
                    "%s: line %d has no \"%s\" to be grouped by; fill it in, or filter the row out",
                    table->name, wv_table_line(table, rows->items[i]), by->items[k]);
    }
    if (!ok || !add_rows(&a, rows, 0))
        return false;
    for (int c = 0; c < a.key_count + names->count; c++)
        wv_table_add_column(out, c < a.key_count ? by->items[c] : names->items[c - a.key_count]);
    wv_table_finish(out);
    return true;
}
