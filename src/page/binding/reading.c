#include "page/binding/reading.h"

#include "core/base/palette.h"
#include "core/base/random.h"
#include "data/scale/breaks.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* Far finer than anyone can tell, and few enough to solve each once. */
#define CONTINUOUS_STEPS 48.0
#define NEUTRAL_COLOR 0x8d97a3       /* a grey, for a colour without a value */
#define NEUTRAL_INNER_COLOR 0xc3c8cf /* a grey that is in no ramp, and shows on either theme */
#define NEUTRAL_POSITION 0.6         /* along a continuous scale, for a number without a value */
#define STEPS_A_LEVEL 12.0 /* a computed level is rounded to these, so that rows share glyphs */
#define REPORTED_STEPS 1e3 /* to a level: a report gives three decimals */

static wv_mark mark_in_row(const wv_reading *r, const wv_mapping *mapping, int row)
{
    if (mapping->source == WV_OF_NAMES)
        return r->scope->column;
    return mapping->fit.marks[(mapping->source == WV_OF_VALUES
                                   ? r->scope->column * r->tree->dataset->table.row_count
                                   : 0) +
                              row];
}

static void fail_for_rows(wv_reading *r, const char *what, int other)
{
    const wv_table *table = &r->tree->dataset->table;
    if (r->failed)
        return;
    wv_error_set(r->error, WV_ERROR_CONTENT,
                 "lines %d and %d of %s make one mark, but differ in \"%s\"; put the mark "
                 "in a repeat with \"rows\": true, or aggregate the data",
                 wv_table_line(table, r->scope->rows.items[0]), wv_table_line(table, other),
                 table->name, what);
    wv_error_at(r->error, r->node->design->place, NULL);
    r->failed = true;
}

static bool differ(double a, double b)
{
    return a != b && !(isnan(a) && isnan(b));
}

/* The lower of two; and of categories the commonest. */
static wv_mark typical_mark(const wv_reading *r, const wv_mapping *mapping)
{
    const wv_rows *rows = &r->scope->rows;
    double *marks = wv_need(malloc((size_t)rows->count * sizeof *marks));
    int count = 0, best = 0;
    for (int i = 0; i < rows->count; i++)
        count += !isnan(marks[count] = mark_in_row(r, mapping, rows->items[i]));
    qsort(marks, (size_t)count, sizeof *marks, wv_compare_doubles);
    for (int i = 0, run = 0, longest = 0; i < count; i++) {
        run = i > 0 && marks[i] == marks[i - 1] ? run + 1 : 1;
        best = run > longest ? i : best;
        longest = wv_max_int(longest, run);
    }
    wv_mark mark = count == 0 ? NAN : marks[mapping->fit.is_ordinal ? best : (count - 1) / 2];
    free(marks);
    return mark;
}

wv_mark wv_mark_of(wv_reading *r, const wv_mapping *mapping)
{
    const wv_scope *scope = r->scope;
    if (scope->guided)
        return scope->guided == mapping ? scope->guide_mark : NAN;
    if (scope->is_merged)
        return typical_mark(r, mapping);
    wv_mark mark = mark_in_row(r, mapping, scope->rows.items[0]);
    for (int i = 1; i < scope->rows.count; i++)
        if (differ(mark, mark_in_row(r, mapping, scope->rows.items[i])))
            fail_for_rows(r, mapping->field, scope->rows.items[i]);
    return mark;
}

/* NaN for a value that is missing, and in a legend for all mappings but its own. */
static wv_mark read_mark(wv_reading *r, const wv_parameter *parameter)
{
    wv_mark mark = wv_mark_of(r, parameter->mapping);
    r->missing = r->missing ||
                 (isnan(mark) && (!r->scope->guided || r->scope->guided == parameter->mapping));
    return mark;
}

static double repeated_value(const wv_reading *r, int row)
{
    const wv_node *repeat = wv_column_repeat_of(r->node);
    return repeat && r->scope->column < repeat->columns.count
               ? repeat->columns.items[r->scope->column][row]
               : 0.0;
}

static double compute(wv_reading *r, int key)
{
    const wv_scope *s = r->scope;
    wv_tree *tree = r->tree;
    wv_parameter *parameter = r->node->parameters[key];
    uint64_t seed = wv_hash_number((uint64_t)key, s->seed);
    double value = NAN;
    for (int i = 0; i < (s->guided || s->is_merged ? 1 : s->rows.count) && !r->failed; i++) {
        int row = s->rows.items[i];
        tree->named = (__typeof__(tree->named)){s->index, s->count,      s->outer,
                                                s->slot,  s->slot_angle, repeated_value(r, row)};
        double own = wv_expression_value(parameter->expression, row, seed);
        if (i > 0 && differ(own, value))
            fail_for_rows(r, parameter->design->expression, row);
        value = own;
    }
    r->missing = r->missing || (isnan(value) && !s->guided);
    return value;
}

static const wv_value *listed(const wv_reading *r, const wv_parameter *parameter)
{
    assert(parameter->design->values.count > 0);
    return &parameter->design->values.items[r->scope->index % parameter->design->values.count];
}

/* From 0 to 1 along the range. */
static double position_of(const wv_scale_fit *fit, wv_mark mark)
{
    return fit->class_count == 0  ? mark
           : fit->class_count > 1 ? mark / (fit->class_count - 1.0)
                                  : 0.5;
}

/* The two values of a given range that a mark lies between. */
static double between(const wv_parameter *parameter, wv_mark mark, const wv_value *ends[2])
{
    assert(parameter->design->values.count > 0 && parameter->mapping);
    int last = parameter->design->values.count - 1;
    double at = parameter->mapping->fit.class_count == last + 1
                    ? mark
                    : position_of(&parameter->mapping->fit, mark) * last;
    ends[0] = &parameter->design->values.items[(int)at];
    ends[1] = &parameter->design->values.items[wv_min_int((int)at + 1, last)];
    return at - floor(at);
}

static double number_in_range(const wv_parameter *parameter, wv_mark mark)
{
    const wv_value *ends[2];
    double t = between(parameter, mark, ends);
    return ends[0]->number + t * (ends[1]->number - ends[0]->number);
}

wv_color wv_color_in_range(const wv_parameter *parameter, wv_mark mark)
{
    const wv_value *ends[2];
    double t = between(parameter, mark, ends);
    return t == 0.0 ? ends[0]->color
                    : wv_color_from_oklab(wv_color_mix(wv_color_to_oklab(ends[0]->color),
                                                       wv_color_to_oklab(ends[1]->color), t));
}

static double mapped_number(const wv_parameter *parameter, wv_key key, wv_mark mark)
{
    const wv_scale_fit *fit = &parameter->mapping->fit;
    wv_key_traits traits = wv_traits_of_key(key);
    const double *range = traits.range;
    if (isnan(mark))
        mark = fit->class_count ? floor(0.5 * fit->class_count) : NEUTRAL_POSITION;
    if (parameter->design->values.count > 0)
        return number_in_range(parameter, mark);
    if (range[0] != 0.0)
        return range[0] + position_of(fit, mark) * (range[1] - range[0]);
    if (fit->class_count > 0) /* the first class must not vanish */
        return range[1] * (mark + 1.0) / fit->class_count;
    return range[1] * (parameter->mapping->chain.operators[0].from_zero && !traits.is_area
                           ? mark - fit->zero
                           : mark);
}

double wv_number_of(wv_reading *r, wv_key key, double fallback)
{
    const wv_parameter *parameter = r->node->parameters[key];
    if (!parameter)
        return fallback;
    if (parameter->design->kind == WV_MAPPED)
        return mapped_number(parameter, key, read_mark(r, parameter));
    if (parameter->design->kind != WV_COMPUTED)
        return listed(r, parameter)->number;
    double value = compute(r, (int)key);
    return isnan(value) ? fallback : wv_clamp(value, -WV_LARGEST_NUMBER, WV_LARGEST_NUMBER);
}

static wv_mark in_steps(const wv_parameter *parameter, wv_mark mark)
{
    return parameter->mapping->fit.class_count ? mark
                                               : round(mark * CONTINUOUS_STEPS) / CONTINUOUS_STEPS;
}

wv_color wv_color_of(wv_reading *r, wv_key key, wv_color fallback)
{
    const wv_parameter *parameter = r->node->parameters[key];
    if (!parameter || parameter->design->kind != WV_MAPPED)
        return parameter ? listed(r, parameter)->color : fallback;
    const wv_scale_fit *fit = &parameter->mapping->fit;
    wv_mark mark = read_mark(r, parameter);
    mark = r->node->levels ? in_steps(parameter, mark) : mark;
    if (isnan(mark))
        return wv_color_from_hex(NEUTRAL_COLOR);
    if (parameter->design->values.count > 0)
        return wv_color_in_range(parameter, mark);
    return fit->is_ordinal && fit->class_count ? wv_category_color((int)mark, fit->class_count)
                                               : wv_sequential_color(position_of(fit, mark));
}

const char *wv_text_of(wv_reading *r, wv_arena *arena)
{
    const wv_parameter *parameter = r->node->parameters[WV_KEY_TEXT];
    const wv_rows *rows = &r->scope->rows;
    if (parameter->design->kind == WV_CONSTANT || parameter->design->kind == WV_LISTED)
        return listed(r, parameter)->text;
    if (parameter->source == WV_OF_NAMES)
        return wv_column_repeat_of(r->node)->column_titles.items[r->scope->column];
    if (parameter->design->kind == WV_COMPUTED || parameter->source == WV_OF_VALUES) {
        double value = parameter->design->kind == WV_COMPUTED ? compute(r, WV_KEY_TEXT)
                                                              : repeated_value(r, rows->items[0]);
        return isnan(value) ? "–"
                            : wv_style_number(arena, wv_dataset_style(r->tree->dataset, NULL),
                                              WV_A_VALUE, value);
    }
    const wv_table *table = &r->tree->dataset->table;
    const char *text = wv_cell(table, rows->items[0], parameter->column);
    for (int i = 1; i < rows->count && !r->scope->guided && !r->scope->is_merged; i++)
        if (strcmp(text, wv_cell(table, rows->items[i], parameter->column)) != 0)
            fail_for_rows(r, table->columns.items[parameter->column].name, rows->items[i]);
    return text;
}

/* Class n is level n. Only classes past the levels' number, and colours, are spread out. */
static double level_of_mark(const wv_node *node, wv_channel channel, wv_mark mark)
{
    const wv_parameter *parameter = node->parameters[channel];
    int classes = parameter->mapping->fit.class_count, levels = node->levels->counts[channel];
    if (parameter->design->values.count > 0)
        return number_in_range(parameter, mark);
    if (classes > 0 && classes <= levels && channel != WV_CHANNEL_INNER_COLOR)
        return mark + 1.0;
    return 1.0 + position_of(&parameter->mapping->fit, mark) * (levels - 1.0);
}

double wv_reported_level(wv_reading *r, wv_channel channel)
{
    const wv_parameter *parameter = r->node->parameters[channel];
    wv_mark mark = in_steps(parameter, wv_mark_of(r, parameter->mapping));
    bool has_colors =
        parameter->design->values.count > 0 && parameter->design->values.items[0].is_color;
    if (isnan(mark) || (parameter->mapping->fit.class_count > 0 &&
                        (parameter->design->values.count == 0 || has_colors)))
        return mark + 1.0;
    return round(REPORTED_STEPS * (has_colors ? 1.0 + mark * (parameter->design->values.count - 1.0)
                                              : level_of_mark(r->node, channel, mark))) /
           REPORTED_STEPS;
}

/* False if the channel has no value here. */
static bool set_channel(wv_reading *r, wv_channel channel, wv_variables *out)
{
    const wv_parameter *parameter = r->node->parameters[channel];
    const wv_levels *levels = r->node->levels;
    wv_mark mark = parameter->design->kind == WV_MAPPED
                       ? in_steps(parameter, read_mark(r, parameter))
                   : parameter->design->kind == WV_COMPUTED ? compute(r, (int)channel)
                                                            : 0.0;
    if (isnan(mark))
        return false;
    if (parameter->design->values.count > 0 && parameter->design->values.items[0].is_color) {
        out->inner_color = parameter->design->kind == WV_MAPPED ? wv_color_in_range(parameter, mark)
                                                                : listed(r, parameter)->color;
        out->has_inner_color = true;
    } else if (parameter->design->is_exact) {
        *wv_variable_of(out, channel) = parameter->design->values.items[0].number;
    } else {
        double level = parameter->design->kind == WV_MAPPED ? level_of_mark(r->node, channel, mark)
                       : parameter->design->kind == WV_COMPUTED
                           ? round(mark * STEPS_A_LEVEL) / STEPS_A_LEVEL
                           : listed(r, parameter)->number;
        wv_variables_set_level(out, levels, channel, wv_clamp(level, 1.0, levels->counts[channel]));
    }
    return true;
}

static wv_channel_set channels_in(const wv_node *node)
{
    wv_channel_set set = 0;
    for (wv_channel channel = 0; channel < WV_CHANNEL_COUNT; channel++)
        if (node->parameters[channel])
            set |= wv_only(channel);
    return set;
}

/* A glyph can lack channels that its design has: a legend's sample has only its own, and a row's
 * value may be missing. The rest of it must still look like the other glyphs. */
static void match_the_others(const wv_reading *r, wv_variables *v, wv_channel_choices *choices)
{
    const wv_node *node = r->node;
    const wv_channel_set designed = channels_in(node), given = choices->given,
                         shape = wv_only(WV_CHANNEL_SHAPE),
                         waves = wv_channels_of(WV_WAVES) & ~shape,
                         dashes = wv_channels_of(WV_DASHES), margin = wv_only(WV_CHANNEL_MARGIN),
                         inner = wv_only(WV_CHANNEL_INNER_COLOR);
    bool is_sample = r->scope->guided != NULL;
    /* A fixed shape makes no wave in the legend of something else. */
    if (is_sample && (designed & waves) && !(given & waves) && (given & shape) &&
        !node->parameters[WV_CHANNEL_SHAPE]->mapping)
        choices->off |= waves;
    /* Dashes look otherwise within a margin. */
    if ((wv_channels_that_are_on(v) & dashes) && !(given & margin) && (designed & (margin | inner)))
        wv_variables_set_middle(v, node->levels, WV_CHANNEL_MARGIN);
    /* Among coloured glyphs, a solid sample would pass for the darkest class. */
    if (is_sample && node->levels->medium != &wv_survey && (designed & inner) && !(given & inner)) {
        v->inner_color = wv_color_from_hex(NEUTRAL_INNER_COLOR);
        v->has_inner_color = true;
    }
    /* Where the margin shows by its dashes, it takes no inner colour, and its legend needs dashes.
     */
    if ((designed & dashes) && !(designed & inner)) {
        choices->off |= inner;
        if (is_sample && (given & margin) && node->parameters[WV_CHANNEL_MARGIN]->mapping &&
            v->color_amplitude == 0.0)
            wv_variables_set_middle(v, node->levels, WV_CHANNEL_COLOR_AMPLITUDE);
    }
}

wv_variables wv_variables_of(wv_reading *r)
{
    assert(r->node->levels);
    wv_variables v = {.waved = r->node->design->waved};
    wv_channel_choices choices = {0};
    for (wv_channel channel = 0; channel < WV_CHANNEL_COUNT; channel++) {
        const wv_parameter *parameter = r->node->parameters[channel];
        if (!parameter)
            continue;
        bool has_value = set_channel(r, channel, &v);
        if (has_value)
            choices.given |= wv_only(channel);
        if (has_value
                ? parameter->design->is_exact && parameter->design->values.items[0].number == 0.0
                : !r->scope->guided || r->scope->guided == parameter->mapping)
            choices.off |= wv_only(channel);
    }
    match_the_others(r, &v, &choices);
    wv_variables_complete(&v, r->node->levels, choices);
    return v;
}
