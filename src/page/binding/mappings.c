#include "page/binding/mappings.h"

#include "data/scale/scale.h"

#include <assert.h>
#include <string.h>

#define MOST_DEFAULT_CLASSES 5 /* unless a scale says; a channel may have fewer levels */
#define TICK_COUNT 4           /* about so many entries in the legend of a continuous scale */
#define MOST_VALUES 1e9        /* rows times columns of a repeat, so that an int can index them */
#define MOST_LISTED_TITLES 3   /* of more columns, a legend names the first and the last */

/* Lengths are in proportion to the value, and a size's area is. Classes need no operator. */
static wv_chain default_chain(wv_key key, const wv_parameter *parameter)
{
    wv_key_traits traits = wv_traits_of_key(key);
    const wv_parameter_design *design = parameter->design;
    if (wv_key_is_channel(key) || traits.takes_color || parameter->source == WV_OF_NAMES ||
        design->values.count > 2)
        return (wv_chain){.count = 0};
    double start = design->values.count ? design->values.items[0].number : traits.range[0];
    return (wv_chain){{{.kind = traits.is_area ? WV_SQRT : WV_LINEAR,
                        .from_zero = start == 0.0 && !traits.is_position}},
                      1};
}

static bool are_same_texts(const wv_string_list *a, const wv_string_list *b)
{
    bool same = a->count == b->count;
    for (int i = 0; same && i < a->count; i++)
        same = strcmp(a->items[i], b->items[i]) == 0;
    return same;
}

static bool is_same_mapping(const wv_mapping *a, const wv_mapping *b)
{
    if (strcmp(a->field, b->field) != 0 || a->source != b->source ||
        a->chain.count != b->chain.count)
        return false;
    if (a->repeat &&
        !are_same_texts(&a->repeat->design->repeat.columns, &b->repeat->design->repeat.columns))
        return false;
    if (a->given_scale || b->given_scale)
        return a->given_scale == b->given_scale;
    return a->chain.operators[0].kind == b->chain.operators[0].kind &&
           a->chain.operators[0].from_zero == b->chain.operators[0].from_zero;
}

static const wv_node *common_ancestor(const wv_node *a, const wv_node *b)
{
    for (; a; a = a->parent)
        for (const wv_node *above = b; above; above = above->parent)
            if (above == a)
                return a;
    return b;
}

void wv_bind_mapping(const wv_binder *binder, const wv_node *node, wv_key key,
                     wv_parameter *parameter)
{
    assert(parameter->design->kind == WV_MAPPED);
    wv_tree *tree = binder->tree;
    const wv_parameter_design *design = parameter->design;
    wv_mapping wanted = {.field = design->field,
                         .chain = design->scale ? *design->scale : default_chain(key, parameter),
                         .given_scale = design->scale,
                         .source = parameter->source,
                         .repeat =
                             parameter->source == WV_OF_COLUMN ? NULL : wv_column_repeat_of(node),
                         .default_classes = MOST_DEFAULT_CLASSES};
    wv_mapping *mapping = NULL;
    for (int i = 0; i < tree->mappings.count; i++)
        mapping =
            is_same_mapping(tree->mappings.items[i], &wanted) ? tree->mappings.items[i] : mapping;
    if (!mapping) {
        mapping = WV_COPY(&tree->arena, wv_mapping, &wanted, 1);
        WV_PUSH(&tree->arena, &tree->mappings, mapping);
    }
    parameter->mapping = mapping;
    if (design->values.count > 2)
        mapping->default_classes = design->values.count;
    else if (wv_key_is_channel(key))
        mapping->default_classes = wv_min_int(mapping->default_classes, node->levels->counts[key]);
    if (design->title)
        mapping->title = design->title;
    else if (!mapping->title)
        mapping->title = wanted.repeat ? "" : wv_dataset_title(tree->dataset, wanted.field);
    mapping->has_legend |= design->has_legend;
    mapping->fills_regions |= !node;
    if (design->has_legend && node) {
        mapping->keys |= 1ULL << key;
        mapping->sample = common_ancestor(mapping->sample, node);
    }
}

/* The values of all a repeat's columns go through one scale, column after column. */
static bool fit_values(const wv_binder *b, wv_mapping *mapping, wv_scale_request request)
{
    const wv_rows *rows = b->request.rows;
    int row_count = b->tree->dataset->table.row_count,
        column_count = mapping->repeat->columns.count;
    if ((double)row_count * column_count > MOST_VALUES)
        return WV_FAIL(b->error, WV_ERROR_LIMIT,
                       "too many rows for a repeat over %d columns; split the table", column_count);
    double *values = WV_NEW(&b->tree->arena, double, row_count *column_count);
    for (int i = 0; i < row_count * column_count; i++)
        values[i] = NAN;
    for (int c = 0; c < column_count; c++)
        for (int i = 0; i < rows->count; i++)
            mapping->has_missing |=
                isnan(values[c * row_count + rows->items[i]] =
                          mapping->repeat->columns.items[c][rows->items[i]]) != 0;
    return wv_scale_values(&b->tree->arena, values, row_count * column_count, false, request,
                           &mapping->fit, b->error);
}

/* What the legend calls the values of a repeat's columns, unless the design says. */
static const char *title_of_columns(wv_arena *arena, const wv_string_list *titles)
{
    char text[300];
    return titles->count > MOST_LISTED_TITLES
               ? wv_text_format(arena, "%s … %s", titles->items[0],
                                titles->items[titles->count - 1])
               : wv_text_format(arena, "%s",
                                wv_text_join(text, sizeof text, (const char *const *)titles->items,
                                             titles->count));
}

static void fit_names(const wv_binder *b, wv_mapping *mapping)
{
    const wv_string_list *titles = &mapping->repeat->column_titles;
    mapping->fit = (wv_scale_fit){.class_count = titles->count, .is_ordinal = true};
    for (int c = 0; c < titles->count; c++)
        WV_PUSH(&b->tree->arena, &mapping->fit.guide, (wv_guide_entry){titles->items[c], c});
}

static bool name_classes(const wv_binder *b, wv_mapping *mapping)
{
    const wv_string_list *labels = wv_dataset_class_labels(b->tree->dataset, mapping->field);
    wv_scale_fit *fit = &mapping->fit;
    if (!labels || fit->class_count == 0)
        return true;
    wv_string_list own = {0};
    for (int i = 0; i < fit->guide.count; i++)
        WV_PUSH(&b->tree->arena, &own, fit->guide.items[i].label);
    char list[400];
    if (labels->count != own.count)
        return WV_FAIL(
            b->error, WV_ERROR_ARGUMENT,
            "\"%s\" has %d classes (%s), but %d labels; give one for each, or state the breaks",
            mapping->field, own.count, wv_text_join(list, sizeof list, own.items, own.count),
            labels->count);
    for (int i = 0; i < own.count; i++)
        fit->guide.items[i].label = labels->items[i];
    return true;
}

static bool fit_mapping(const wv_binder *b, wv_mapping *mapping)
{
    wv_scale_request request = {
        &mapping->chain, mapping->default_classes, TICK_COUNT, b->request.warnings,
        wv_dataset_style(b->tree->dataset, mapping->repeat
                                               ? mapping->repeat->design->repeat.columns.items[0]
                                               : mapping->field)};
    if (mapping->source == WV_OF_VALUES && !*mapping->title)
        mapping->title = title_of_columns(&b->tree->arena, &mapping->repeat->column_titles);
    if (mapping->source == WV_OF_VALUES)
        return fit_values(b, mapping, request);
    if (mapping->source == WV_OF_NAMES) {
        fit_names(b, mapping);
        return true;
    }
    if (!wv_scale_column(&b->tree->arena, &b->tree->dataset->table, mapping->field, b->request.rows,
                         request, &mapping->fit, b->error))
        return false;
    for (int i = 0; i < b->request.rows->count; i++)
        mapping->has_missing |= isnan(mapping->fit.marks[b->request.rows->items[i]]) != 0;
    return name_classes(b, mapping);
}

bool wv_fit_mappings(const wv_binder *binder)
{
    for (int i = 0; i < binder->tree->mappings.count; i++)
        if (!fit_mapping(binder, binder->tree->mappings.items[i]))
            return false;
    return true;
}
