#include "page/binding/binder.h"

#include "core/base/palette.h"
#include "core/base/remedy.h"

#include <string.h>

#define MOST_DEFAULT_CLASSES 5
#define TICK_COUNT 4
#define FAINTEST_AMPLITUDE 0.09 /* millimetres; the paper's frequencies were judged from 0.1 up */

static void read_numbers(wv_arena *arena, const json_t *list, wv_double_list *out)
{
    for (size_t i = 0; i < json_array_size(list); i++)
        WV_PUSH(arena, out, json_number_value(json_array_get(list, i)));
}

static bool read_operator(wv_arena *arena, const json_t *json, wv_operator *out, wv_error *error)
{
    const char *name =
        json_is_string(json) ? json_string_value(json) : wv_json_text_at(json, "type");
    int kind = 0;
    if (!wv_choose("scale", name, strlen(name), wv_operator_names, WV_OPERATOR_KINDS, &kind, error))
        return false;
    *out = (wv_operator){.kind = (wv_operator_kind)kind,
                         .classes = (int)wv_json_number_at(json, "classes"),
                         .reverse = wv_json_flag_at(json, "reverse", false),
                         .from_zero = wv_json_flag_at(json, "zero", false)};
    const json_t *domain = json_object_get(json, "domain");
    for (size_t i = 0; kind == WV_ORDINAL && i < json_array_size(domain); i++) {
        const char *category = wv_json_scalar_text(arena, json_array_get(domain, i));
        WV_PUSH(arena, &out->categories, category);
    }
    if (kind != WV_ORDINAL) {
        read_numbers(arena, domain, &out->domain);
        read_numbers(arena, json_object_get(json, "range"), &out->range);
    }
    for (const wv_double_list *ends = &out->domain; kind != WV_THRESHOLD && ends;
         ends = ends == &out->domain ? &out->range : NULL)
        if (ends->count == 2 && ends->items[0] == ends->items[1])
            return WV_FAIL(error, WV_ERROR_CONTENT,
                           "a scale's two ends are both %g; make them differ", ends->items[0]);
    return true;
}

bool wv_read_chain(wv_arena *arena, const json_t *scale, wv_chain *out, wv_error *error)
{
    *out = (wv_chain){.count = json_is_array(scale) ? (int)json_array_size(scale) : scale != NULL};
    for (int i = 0; i < out->count; i++)
        if (!read_operator(arena, json_is_array(scale) ? json_array_get(scale, (size_t)i) : scale,
                           &out->operators[i], error))
            return false;
    return out->count == 0 || out->operators[out->count - 1].range.count == 0 ||
           WV_FAIL(error, WV_ERROR_CONTENT,
                   "the last operator ends at the parameter; move its \"range\" out of the scale, "
                   "beside \"field\"");
}

/* Lengths are in proportion to the value, and a size's area is. Classes need no operator. */
static wv_chain default_chain(int key, const wv_parameter *parameter)
{
    if (key < WV_CHANNEL_COUNT || wv_key_takes_color(key) || parameter->column == -2 ||
        parameter->values.count > 2)
        return (wv_chain){.count = 0};
    double start =
        parameter->values.count ? parameter->values.items[0].number : wv_keys[key].range[0];
    bool is_position = key == WV_KEY_X || key == WV_KEY_Y || key == WV_KEY_AT ||
                       key == WV_KEY_POINT_X || key == WV_KEY_POINT_Y;
    return (wv_chain){{{.kind = key == WV_KEY_SIZE || key == WV_KEY_SCALE ? WV_SQRT : WV_LINEAR,
                        .from_zero = start == 0.0 && !is_position}},
                      1};
}

static bool is_same_mapping(const wv_mapping *a, const wv_mapping *b)
{
    if (strcmp(a->field, b->field) != 0 || a->source != b->source ||
        a->chain.count != b->chain.count)
        return false;
    if (a->repeat && !json_equal(json_object_get(a->repeat->json, "columns"),
                                 json_object_get(b->repeat->json, "columns")))
        return false;
    if (a->scale || b->scale)
        return json_equal(a->scale, b->scale);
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

bool wv_bind_mapping(const wv_binder *binder, const wv_node *node, int key, wv_parameter *parameter)
{
    wv_tree *tree = binder->tree;
    const json_t *json = parameter->json;
    wv_mapping wanted = {.field = wv_json_text_at(json, "field"),
                         .scale = json_object_get(json, "scale"),
                         .chain = default_chain(key, parameter),
                         .default_classes = MOST_DEFAULT_CLASSES,
                         .source = parameter->column == -1   ? WV_OF_VALUES
                                   : parameter->column == -2 ? WV_OF_NAMES
                                                             : WV_OF_COLUMN,
                         .repeat = parameter->column < 0 ? wv_column_repeat_of(node) : NULL};
    if (wanted.scale && !wv_read_chain(&tree->arena, wanted.scale, &wanted.chain, binder->error))
        return false;
    wv_mapping *mapping = NULL;
    for (int i = 0; i < tree->mappings.count; i++)
        mapping =
            is_same_mapping(tree->mappings.items[i], &wanted) ? tree->mappings.items[i] : mapping;
    if (!mapping) {
        mapping = WV_COPY(&tree->arena, wv_mapping, &wanted, 1);
        WV_PUSH(&tree->arena, &tree->mappings, mapping);
    }
    parameter->mapping = mapping;
    if (key < WV_CHANNEL_COUNT || parameter->values.count > 2)
        mapping->default_classes =
            parameter->values.count > 2
                ? parameter->values.count
                : wv_min_int(mapping->default_classes, node->levels->counts[key]);
    if (wv_json_text_at(json, "title") || !mapping->title)
        mapping->title = wv_json_text_at(json, "title") ? wv_json_text_at(json, "title")
                         : wanted.repeat                ? ""
                                         : wv_dataset_title(tree->dataset, wanted.field);
    /* Where copies lie is read off the picture, and no sample could show it. */
    if (wv_json_flag_at(json, "legend", key < WV_KEY_POINT_X || key > WV_KEY_AT)) {
        mapping->has_legend = true;
        mapping->keys |= 1ULL << key;
        mapping->sample = common_ancestor(mapping->sample, node);
    }
    return true;
}

/* The values of all a repeat's columns go through one scale, column after column. */
static bool fit_values(const wv_binder *b, wv_mapping *mapping, wv_scale_request request)
{
    const wv_rows *rows = b->request.rows;
    int row_count = b->tree->dataset->table.row_count,
        column_count = mapping->repeat->columns.count;
    if ((double)row_count * column_count > 1e9)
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
    const char *title =
        titles->count > 3
            ? wv_text_format(arena, "%s … %s", titles->items[0], titles->items[titles->count - 1])
            : wv_text_format(arena, "%s",
                             wv_text_join(text, sizeof text, (const char *const *)titles->items,
                                          titles->count));
    return title;
}

static void fit_names(const wv_binder *b, wv_mapping *mapping)
{
    const wv_string_list *titles = &mapping->repeat->column_titles;
    mapping->fit = (wv_scale_fit){.class_count = titles->count, .is_ordinal = true};
    for (int c = 0; c < titles->count; c++)
        WV_PUSH(&b->tree->arena, &mapping->fit.guide, (wv_guide_entry){titles->items[c], c});
}

static bool fit_mapping(const wv_binder *b, wv_mapping *mapping)
{
    wv_scale_request request = {&mapping->chain, mapping->default_classes, TICK_COUNT,
                                b->request.warnings};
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
    return true;
}

static bool check_channel(const wv_binder *b, const wv_node *node, wv_channel channel)
{
    const wv_parameter *parameter = node->parameters[channel];
    double highest = 1.0;
    for (int i = 0; !parameter->is_exact && i < parameter->values.count &&
                    !parameter->values.items[i].is_color;
         i++) {
        if (parameter->values.items[i].number < 1.0)
            return WV_FAIL(b->error, WV_ERROR_CONTENT,
                           "levels count from 1; for millimetres write {\"value\": %g}",
                           parameter->values.items[i].number);
        highest = wv_max(highest, parameter->values.items[i].number);
    }
    if (!wv_levels_require(node->levels, channel, (int)ceil(highest), b->error))
        return false;
    if (parameter->kind != WV_MAPPED)
        return true;
    int classes = parameter->mapping->fit.class_count;
    if (channel == WV_CHANNEL_SHAPE &&
        (classes == 0 || (classes > WV_SHAPE_COUNT && parameter->values.count != classes)))
        return WV_FAIL(b->error, WV_ERROR_ARGUMENT,
                       "there are %d shapes; give \"%s\" a scale of that many classes or fewer",
                       WV_SHAPE_COUNT, parameter->mapping->field);
    if (parameter->values.count == classes ||
        (parameter->values.count > 0 && parameter->values.items[0].is_color) ||
        wv_levels_require(node->levels, channel, classes, b->error))
        return true;
    if (!wv_json_flag_at(parameter->json, "force", false)) {
        wv_error_add(b->error, WV_REMEDY(WV_FORCE_CLASSES));
        return false;
    }
    wv_warn(
        b->request.warnings,
        "%s has %d classes but only %d levels at %g mm, so readers may confuse neighbouring ones",
        wv_channels[channel].name, classes, node->levels->counts[channel], node->levels->size);
    return true;
}

/* A frequency, or a shape, is seen only as far as the wave has height. */
static void warn_of_faint_waves(const wv_binder *b, const wv_node *node)
{
    const wv_parameter *amplitude = node->parameters[WV_CHANNEL_AMPLITUDE];
    if (!amplitude || amplitude->kind == WV_COMPUTED)
        return;
    double lowest = amplitude->values.count ? INFINITY : 1.0;
    for (int i = 0; i < amplitude->values.count; i++)
        lowest = wv_min(lowest, amplitude->values.items[i].number);
    lowest =
        amplitude->is_exact ? lowest : wv_level_value(node->levels, WV_CHANNEL_AMPLITUDE, lowest);
    for (int channel = WV_CHANNEL_SHAPE;
         lowest < FAINTEST_AMPLITUDE && channel <= WV_CHANNEL_FREQUENCY; channel += 2) {
        const wv_parameter *carried = node->parameters[channel];
        if (carried && carried->kind == WV_MAPPED && carried->mapping != amplitude->mapping)
            wv_warn(b->request.warnings,
                    "the lowest amplitude, %.2f mm, is too faint to show the %s that carries "
                    "\"%s\"; %s",
                    lowest, wv_channels[channel].name, carried->mapping->field,
                    WV_REMEDY_WITH(WV_RAISE_AMPLITUDE, "0.15"));
    }
}

static bool check_node(const wv_binder *b, const wv_node *node)
{
    for (int key = 0; key < WV_KEYS; key++) {
        const wv_parameter *parameter = node->parameters[key];
        if (parameter && key < WV_CHANNEL_COUNT && !check_channel(b, node, (wv_channel)key)) {
            wv_error_prefix(b->error, "%s.%s", node->place, wv_keys[key].name);
            return false;
        }
        if (parameter && parameter->mapping && key >= WV_CHANNEL_COUNT && wv_key_takes_color(key) &&
            parameter->values.count == 0 && parameter->mapping->fit.is_ordinal &&
            parameter->mapping->fit.class_count > WV_SAFE_CATEGORY_COUNT)
            wv_warn(b->request.warnings,
                    "\"%s\" has %d categories, and past %d their colours are not safe for "
                    "colour-blind readers; merge some, or give a \"range\"",
                    parameter->mapping->field, parameter->mapping->fit.class_count,
                    WV_SAFE_CATEGORY_COUNT);
    }
    warn_of_faint_waves(b, node);
    for (int i = 0; i < node->children.count; i++)
        if (!check_node(b, node->children.items[i]))
            return false;
    return true;
}

bool wv_fit_mappings(const wv_binder *binder)
{
    for (int i = 0; i < binder->tree->mappings.count; i++)
        if (!fit_mapping(binder, binder->tree->mappings.items[i]))
            return false;
    return check_node(binder, binder->tree->root);
}
