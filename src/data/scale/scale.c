/* The first categorizing step is taken back to the column's own units, and rows are compared with
 * the very numbers that the labels print. The rest of the chain then runs on the classes. A guide
 * is the list of pairs of Cottam and Lumsdaine, section 3.4, sequences 1 to 5. They label it from
 * the last categorizing step; we name each of that step's classes after the earlier ones that it
 * holds. */
#include "data/scale/scale.h"

#include "core/base/dictionary.h"
#include "core/base/vec2.h"
#include "data/scale/projection.h"
#include "data/scale/selection.h"
#include "data/table/dates.h"
#include "data/table/numbers.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* Of an interval: how far an end of it may move to become round. */
#define FOUND_SLACK 0.02 /* where the domain comes from the data */
#define GIVEN_SLACK 1e-4 /* where the design states it */

#define TYPE_SAMPLE 1000 /* cells that decide whether a column is text */
#define TEXTS_A_NUMBER 4 /* it is text with more than this many for each number */

const char *const wv_operator_names[WV_OPERATOR_KINDS] = {
    [WV_LINEAR] = "linear",       [WV_LOG] = "log",           [WV_SQRT] = "sqrt",
    [WV_THRESHOLD] = "threshold", [WV_QUANTIZE] = "quantize", [WV_QUANTILE] = "quantile",
    [WV_NATURAL] = "natural",     [WV_ORDINAL] = "ordinal"};

static int first_categorizing(const wv_chain *chain)
{
    int index = 0;
    while (index < chain->count && !wv_operator_categorizes(&chain->operators[index]))
        index++;
    return index;
}

static void sort_present(wv_arena *arena, const double *values, int count, wv_double_list *out)
{
    *out = (wv_double_list){WV_NEW(arena, double, count + 1), 0, count};
    for (int i = 0; i < count; i++)
        if (!isnan(values[i]))
            out->items[out->count++] = values[i];
    qsort(out->items, (size_t)out->count, sizeof(double), wv_compare_doubles);
}

static bool given_breaks(const wv_operator *op, wv_projecting steps, wv_scale_fit *out,
                         wv_error *error)
{
    if (op->domain.count >= WV_MAX_CLASSES)
        return WV_FAIL(error, WV_ERROR_LIMIT, "more than %d classes; give fewer breaks",
                       WV_MAX_CLASSES);
    double *breaks = out->breaks.values;
    out->breaks.count = op->domain.count;
    for (int i = 0; i < op->domain.count; i++)
        breaks[i] = steps.count ? wv_round_noise(wv_unproject_value(steps, op->domain.items[i]))
                                : op->domain.items[i];
    out->falling = op->domain.count > 1 ? breaks[1] < breaks[0] : wv_projecting_falls(steps);
    for (int i = 0; i < op->domain.count; i++)
        if (!isfinite(breaks[i]) ||
            (i > 0 && (breaks[i] == breaks[i - 1] || (breaks[i] < breaks[i - 1]) != out->falling)))
            return WV_FAIL(error, WV_ERROR_ARGUMENT,
                           "the breaks must all rise or all fall, and %g does not; reorder them",
                           op->domain.items[i]);
    return true;
}

/* Equal intervals. Their ends move a little to become round. */
static wv_breaks quantize_breaks(const wv_operator *op, wv_projecting steps,
                                 const wv_double_list *sorted, int classes)
{
    bool given = op->domain.count == 2;
    double low = given ? op->domain.items[0] : wv_project_value(steps, sorted->items[0]),
           high = given ? op->domain.items[1]
                        : wv_project_value(steps, sorted->items[sorted->count - 1]);
    double width = (high - low) / classes, slack = given ? GIVEN_SLACK : FOUND_SLACK;
    wv_breaks breaks = {0};
    for (int k = 1; k < classes && width != 0.0; k++) {
        double a = wv_unproject_value(steps, low + (k - slack) * width),
               b = wv_unproject_value(steps, low + (k + slack) * width);
        breaks.values[breaks.count++] = wv_roundest_between(wv_min(a, b), wv_max(a, b));
    }
    qsort(breaks.values, (size_t)breaks.count, sizeof(double), wv_compare_doubles);
    return breaks;
}

/* Variance is measured after the projections, but the breaks must be round before them. */
static void natural_breaks(wv_arena *scratch, wv_projecting steps, const wv_double_list *sorted,
                           int classes, wv_breaks *out)
{
    double *projected = WV_NEW(scratch, double, sorted->count),
           sign = wv_projecting_falls(steps) ? -1.0 : 1.0;
    for (int i = 0; i < sorted->count; i++)
        projected[i] = sign * wv_project_value(steps, sorted->items[i]);
    *out = wv_natural_breaks(projected, sorted->count, classes);
    for (int k = 0, rank = 1; k < out->count; k++) {
        while (rank + 1 < sorted->count && projected[rank] < out->values[k])
            rank++;
        out->values[k] = wv_roundest_between(sorted->items[rank - 1], sorted->items[rank]);
    }
}

static void reverse_breaks(wv_breaks *breaks)
{
    for (int i = 0, j = breaks->count - 1; i < j; i++, j--) {
        double kept = breaks->values[i];
        breaks->values[i] = breaks->values[j];
        breaks->values[j] = kept;
    }
}

static bool find_breaks(wv_arena *scratch, const wv_operator *op, wv_projecting steps,
                        const wv_double_list *sorted, int classes, wv_scale_fit *out,
                        wv_error *error)
{
    if (op->kind == WV_THRESHOLD && op->domain.count > 0)
        return given_breaks(op, steps, out, error);
    if (classes > WV_MAX_CLASSES)
        return WV_FAIL(error, WV_ERROR_LIMIT, "more than %d classes; ask for fewer",
                       WV_MAX_CLASSES);
    if (op->kind == WV_QUANTIZE && (sorted->count > 0 || op->domain.count == 2))
        out->breaks = quantize_breaks(op, steps, sorted, classes);
    else if (sorted->count == 0)
        return true;
    else if (op->kind != WV_NATURAL)
        out->breaks = (op->kind == WV_QUANTILE ? wv_quantile_breaks : wv_round_breaks)(
            sorted->items, sorted->count, classes);
    else
        natural_breaks(scratch, steps, sorted, classes, &out->breaks);
    return true;
}

/* How a scale's bounds are written. */
typedef struct wording {
    wv_number_style style;
    bool are_dates;
} wording;

static const char *bound_text(wv_arena *arena, wording words, wv_number_role role, double value)
{
    return words.are_dates ? wv_text_format(arena, "%s", wv_format_date(value).text)
                           : wv_style_number(arena, words.style, role, value);
}

/* The classes from `first` to `last` as one interval, with its closed end plain to see. */
static const char *interval_label(wv_arena *arena, const wv_scale_fit *fit, int first, int last,
                                  wording words)
{
    double before = first > 0 ? fit->breaks.values[first - 1] : NAN,
           after = last < fit->breaks.count ? fit->breaks.values[last] : NAN;
    double low = fit->falling ? after : before, high = fit->falling ? before : after;
    if (isnan(low) && isnan(high))
        return wv_say(words.style.language, "any value");
    if (isnan(low))
        return wv_text_format(arena, "%s\u00a0%s", fit->falling ? "≤" : "<",
                              bound_text(arena, words, WV_A_BOUND, high));
    if (isnan(high))
        return wv_text_format(arena, "%s\u00a0%s", fit->falling ? ">" : "≥",
                              bound_text(arena, words, WV_A_BOUND, low));
    return wv_text_format(arena, fit->falling ? ">\u00a0%s %s\u00a0%s" : "%s %s <\u00a0%s",
                          bound_text(arena, words, WV_A_FIRST_BOUND, low),
                          wv_say(words.style.language, "to"),
                          bound_text(arena, words, WV_A_BOUND, high));
}

static void fit_intervals(wv_arena *arena, const double *values, int count, wording words,
                          wv_scale_fit *out)
{
    assert(out->breaks.count < WV_MAX_CLASSES && out->guide.count == 0);
    wv_mark *marks = WV_NEW(arena, wv_mark, count + 1);
    out->marks = marks;
    out->class_count = out->breaks.count + 1;
    for (int i = 0; i < count; i++) {
        int class = 0;
        while (class < out->breaks.count && (out->falling ? values[i] <= out->breaks.values[class]
                                                          : values[i] >= out->breaks.values[class]))
            class ++;
        marks[i] = isnan(values[i]) ? NAN : (double)class;
    }
    for (int class = 0; class < out->class_count; class ++) {
        const char *label = interval_label(arena, out, class, class, words);
        WV_PUSH(arena, &out->guide, (wv_guide_entry){label, class});
    }
}

/* One entry for each class that the rest of the chain leaves, named after all that it holds. */
static void merge_guide(wv_arena *arena, const wv_scale_fit *fit, const wv_mark *merged,
                        int class_count, wording words, wv_scale_fit *out)
{
    for (int class = 0; class < class_count; class ++) {
        const char *label = "";
        int first = -1, last = -1;
        for (int old = 0; old < fit->guide.count; old++) {
            if (merged[old] != class)
                continue;
            label = wv_text_format(arena, "%s%s%s", label, first < 0 ? "" : ", ",
                                   fit->guide.items[old].label);
            first = first < 0 ? old : first;
            last = old;
        }
        if (first >= 0 && fit->breaks.count > 0)
            label = interval_label(arena, fit, first, last, words);
        if (first >= 0)
            WV_PUSH(arena, &out->guide, (wv_guide_entry){label, class});
    }
}

/* Runs the classes, numbered from 1, through the operators from `next` on. */
static bool continue_chain(wv_arena *arena, int count, bool are_dates, wv_scale_request request,
                           int next, wv_scale_fit *fit, wv_error *error)
{
    assert(fit->class_count > 0 && fit->class_count <= WV_MAX_CLASSES);
    wv_chain rest = {.count = request.chain->count - next};
    if (rest.count <= 0)
        return true;
    memcpy(rest.operators, request.chain->operators + next,
           (size_t)rest.count * sizeof(wv_operator));
    request.chain = &rest;
    double numbers[WV_MAX_CLASSES];
    for (int class = 0; class < fit->class_count; class ++)
        numbers[class] = class + 1;
    wv_scale_fit later;
    if (!wv_scale_values(arena, numbers, fit->class_count, false, request, &later, error))
        return false;
    wv_mark *marks = (wv_mark *)fit->marks; /* made by the caller a moment ago */
    for (int i = 0; i < count; i++)
        marks[i] = isnan(marks[i]) ? NAN : later.marks[(int)marks[i]];
    wv_scale_fit result = {
        .class_count = later.class_count, .marks = marks, .is_ordinal = fit->is_ordinal};
    if (later.class_count == 0) {
        result.guide = fit->guide;
        for (int class = 0; class < fit->guide.count;
             class ++) /* none, if every value is missing */
            result.guide.items[class].mark = later.marks[class];
    } else {
        merge_guide(arena, fit, later.marks, later.class_count, (wording){request.style, are_dates},
                    &result);
    }
    *fit = result;
    return true;
}

static bool categorize(wv_arena *arena, wv_arena *scratch, const double *values, int count,
                       const wv_double_list *sorted, bool are_dates, wv_scale_request request,
                       wv_scale_fit *out, wv_error *error)
{
    int index = first_categorizing(request.chain);
    const wv_operator *op = index < request.chain->count ? &request.chain->operators[index]
                                                         : &(wv_operator){.kind = WV_THRESHOLD};
    wv_projecting steps = {request.chain->operators, index};
    if (op->kind == WV_ORDINAL)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "an ordinal operator reads the column itself; put it first in the chain");
    int classes = op->classes ? op->classes : request.default_classes;
    if (!find_breaks(scratch, op, steps, sorted, classes, out, error))
        return false;
    bool given = op->kind == WV_THRESHOLD && op->domain.count > 0;
    if (op->reverse != (!given && wv_projecting_falls(steps))) {
        reverse_breaks(&out->breaks);
        out->falling = !out->falling;
    }
    if (op->classes > out->breaks.count + 1)
        wv_warn(request.warnings, "the values differ too little for %d classes, and make %d",
                op->classes, out->breaks.count + 1);
    fit_intervals(arena, values, count, (wording){request.style, are_dates}, out);
    return continue_chain(arena, count, are_dates, request, index + 1, out, error);
}

bool wv_scale_values(wv_arena *arena, const double *values, int count, bool are_dates,
                     wv_scale_request request, wv_scale_fit *out, wv_error *error)
{
    *out = (wv_scale_fit){0};
    const wv_chain *chain = request.chain;
    int index = first_categorizing(chain);
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    wv_double_list sorted = {0};
    bool needs_data = index == chain->count || chain->operators[index].kind != WV_THRESHOLD ||
                      chain->operators[index].domain.count == 0;
    if (needs_data)
        sort_present(&scratch, values, count, &sorted);
    for (int end = 0; end < 2 && sorted.count > 0; end++)
        if (!isfinite(wv_project_value((wv_projecting){chain->operators, index},
                                       sorted.items[end ? sorted.count - 1 : 0])))
            return WV_FAIL(error, WV_ERROR_CONTENT,
                           "a log scale needs values above 0; use a sqrt scale");
    return chain->count > 0 && index == chain->count
               ? wv_fit_continuous(arena, values, count, &sorted, are_dates, request, out, error)
               : categorize(arena, &scratch, values, count, &sorted, are_dates, request, out,
                            error);
}

static bool list_categories(wv_arena *arena, const wv_table *table, int column, const wv_rows *rows,
                            const wv_operator *op, wv_groups *groups, wv_dictionary *classes,
                            wv_error *error)
{
    if (!wv_group_rows(arena, table, column, rows, groups, error))
        return false;
    const wv_string_list *names = op->categories.count ? &op->categories : &groups->names;
    for (int i = 0; i < names->count; i++) {
        const char *name = names->items[op->reverse ? names->count - 1 - i : i];
        /* "None" is as likely a category as a gap. */
        if (op->categories.count || !wv_is_missing(name) || strcasecmp(name, "none") == 0)
            wv_dictionary_add(classes, name);
    }
    return classes->texts.count <= WV_MAX_CLASSES ||
           WV_FAIL(error, WV_ERROR_LIMIT,
                   "%s: column \"%s\" has %d different values, too many for categories; choose "
                   "another column",
                   table->name, table->columns.items[column].name, classes->texts.count);
}

static bool fit_ordinal(wv_arena *arena, const wv_table *table, int column, const wv_rows *rows,
                        const wv_operator *op, wv_scale_fit *out, wv_error *error)
{
    wv_mark *marks = WV_NEW(arena, wv_mark, table->row_count);
    *out = (wv_scale_fit){.marks = marks, .is_ordinal = true};
    wv_dictionary classes = {0};
    WV_DEFER(wv_dictionary_free, &classes);
    wv_groups groups;
    bool ok = list_categories(arena, table, column, rows, op, &groups, &classes, error);
    for (int row = 0; ok && row < table->row_count; row++) {
        const char *name = groups.of_row[row] < 0 ? "" : groups.names.items[groups.of_row[row]];
        int class = wv_dictionary_find(&classes, name);
        marks[row] = class < 0 ? NAN : (double)class;
        if (class < 0 && !wv_is_missing(name))
            ok = WV_FAIL(error, WV_ERROR_CONTENT,
                         "%s: line %d, column \"%s\": \"%s\" is not one of the scale's categories; "
                         "add it to them, or filter the row out",
                         table->name, wv_table_line(table, row), table->columns.items[column].name,
                         name);
    }
    for (int class = 0; ok && class < classes.texts.count; class ++)
        WV_PUSH(arena, &out->guide, (wv_guide_entry){classes.texts.items[class], class});
    out->class_count = wv_max_int(1, classes.texts.count);
    return ok;
}

/* A column with a typing error among its numbers is not one of text. */
static bool holds_text(const wv_table *table, int column, const wv_rows *rows)
{
    int numbers = 0, texts = 0;
    for (int i = 0; i < rows->count && numbers + texts < TYPE_SAMPLE; i++) {
        const char *cell = wv_cell(table, rows->items[i], column);
        if (wv_looks_like_number(cell))
            numbers++;
        else
            texts += !wv_is_missing(cell);
    }
    return texts > TEXTS_A_NUMBER * numbers;
}

static bool check_projectable(const wv_table *table, int column, const double *values,
                              const wv_rows *rows, const wv_chain *chain, wv_error *error)
{
    wv_projecting steps = {chain->operators, first_categorizing(chain)};
    for (int i = 0; steps.count > 0 && i < rows->count; i++) {
        double value = values[rows->items[i]];
        if (!isnan(value) && !isfinite(wv_project_value(steps, value)))
            return WV_FAIL(error, WV_ERROR_CONTENT,
                           "%s: line %d, column \"%s\": a log scale cannot show %g; use a sqrt "
                           "scale, or filter the row out",
                           table->name, wv_table_line(table, rows->items[i]),
                           table->columns.items[column].name, value);
    }
    return true;
}

/* A computed column has values outside `rows`, which must not weigh on the scale. */
static const double *only_of(wv_arena *arena, const double *values, int count, const wv_rows *rows)
{
    double *kept = WV_NEW(arena, double, count);
    for (int row = 0; row < count; row++)
        kept[row] = NAN;
    for (int i = 0; i < rows->count; i++)
        kept[rows->items[i]] = values[rows->items[i]];
    return kept;
}

bool wv_scale_column(wv_arena *arena, wv_table *table, const char *name, const wv_rows *rows,
                     wv_scale_request request, wv_scale_fit *out, wv_error *error)
{
    int column = 0;
    const wv_chain *chain = request.chain;
    bool is_ordinal = chain->count > 0 && chain->operators[0].kind == WV_ORDINAL, are_dates = false;
    if (!(is_ordinal ? wv_table_find_text(table, name, &column, error)
                     : wv_table_find(table, name, &column, error)))
        return false;
    bool is_computed = table->columns.items[column].numbers != NULL;
    if (is_ordinal || (chain->count == 0 && !is_computed && holds_text(table, column, rows)))
        return fit_ordinal(arena, table, column, rows,
                           is_ordinal ? chain->operators : &(wv_operator){0}, out, error) &&
               continue_chain(arena, table->row_count, false, request, 1, out, error);
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    const double *values = NULL;
    if (!wv_column_values(&scratch, table, column, rows, &values, &are_dates, error))
        return false;
    if (is_computed)
        values = only_of(&scratch, values, table->row_count, rows);
    if (!check_projectable(table, column, values, rows, chain, error))
        return false;
    bool ok = wv_scale_values(arena, values, table->row_count, are_dates, request, out, error);
    if (!ok)
        wv_error_prefix(error, "column \"%s\"", name);
    return ok;
}
