#include "page/binding/binder.h"

#include <string.h>

const wv_key_traits wv_keys[WV_KEYS] = {{"shape", "wave shape", {0}},
                                        {"amplitude", "wave height", {0}},
                                        {"frequency", "wave frequency", {0}},
                                        {"color-amplitude", "dash contrast", {0}},
                                        {"color-frequency", "dash frequency", {0}},
                                        {"margin", "margin", {0}},
                                        {"inner-color", "inner colour", {0}},
                                        {"fill", "colour", {0}},
                                        {"stroke", "line colour", {0}},
                                        {"text", "text", {0}},
                                        {"x", "position", {0, 20}},
                                        {"y", "height", {0, 20}},
                                        {"x2", "reach", {0, 20}},
                                        {"y2", "height", {0, 20}},
                                        {"rotation", "rotation", {-90, 90}},
                                        {"scale", "size", {0, 1}},
                                        {"scale-x", "width", {0, 1}},
                                        {"scale-y", "length", {0, 1}},
                                        {"opacity", "opacity", {0.15, 1}},
                                        {"stroke-width", "line width", {0.1, 1.5}},
                                        {"size", "size", {0, 16}},
                                        {"width", "width", {0, 16}},
                                        {"height", "height", {0, 16}},
                                        {"corner-radius", "roundness", {0, 4}},
                                        {"length", "length", {0, 20}},
                                        {"bend", "bend", {-0.4, 0.4}},
                                        {"sides", "corners", {3, 8}},
                                        {"points", "points", {3, 12}},
                                        {"inner", "fullness", {0.25, 0.9}},
                                        {"radius", "radius", {0, 10}},
                                        {"inner-radius", "inner radius", {0, 10}},
                                        {"start", "start", {0, 330}},
                                        {"angle", "angle", {0, 330}},
                                        {"cycles", "waves", {1, 8}},
                                        {"count", "number", {1, 12}},
                                        {"step", "spacing", {1, 8}},
                                        {"direction", "direction", {-90, 90}},
                                        {"turns", "turns", {1, 4}},
                                        {"parts", "parts", {1, 6}},
                                        {"across", "columns", {1, 10}},
                                        {"point-x", "position", {0, 40}},
                                        {"point-y", "height", {0, 40}},
                                        {"gap", "gap", {0, 4}},
                                        {"weight", "share", {0, 1}},
                                        {"at", "position", {0, 1}},
                                        {"clip", "height", {0, 16}}};

bool wv_design_color(const char *text, wv_color *out, wv_error *error)
{
    *out = (wv_color){0};
    return strcmp(text, "none") == 0 || wv_color_parse(text, out) ||
           WV_FAIL(error, WV_ERROR_CONTENT,
                   "\"%s\" is not a colour; write one like #d7301f, tomato or none", text);
}

static bool add_value(const wv_binder *b, int key, const json_t *json, wv_parameter *out)
{
    wv_value value = {.number = json_number_value(json),
                      .text = wv_json_scalar_text(&b->tree->arena, json)};
    wv_shape shape = WV_SHAPE_SINE;
    value.is_color =
        wv_key_takes_color(key) && (json_is_string(json) || key != WV_CHANNEL_INNER_COLOR);
    if (value.is_color && !wv_design_color(value.text, &value.color, b->error))
        return false;
    if (key == WV_CHANNEL_SHAPE && json_is_string(json)) {
        if (!wv_shape_parse(value.text, &shape, b->error))
            return false;
        value.number = shape + 1.0;
    } else if (!value.is_color && key != WV_KEY_TEXT &&
               (json_is_string(json) || fabs(value.number) > 1e5)) {
        return WV_FAIL(
            b->error, WV_ERROR_CONTENT,
            "\"%s\" will not do here; write a number of at most 100000, without quotation marks",
            value.text);
    }
    if (out->values.count > 0 && out->values.items[0].is_color != value.is_color)
        return WV_FAIL(b->error, WV_ERROR_CONTENT, "it mixes colours and levels; write one kind");
    WV_PUSH(&b->tree->arena, &out->values, value);
    return true;
}

static bool add_values(const wv_binder *b, int key, const json_t *list, wv_parameter *out)
{
    for (size_t i = 0; i < json_array_size(list); i++)
        if (!add_value(b, key, json_array_get(list, i), out))
            return false;
    return true;
}

/* These belong to each copy of a repeat, though they are written on the repeat itself. */
static const wv_node *scope_of(const wv_node *node, int key)
{
    return key == WV_KEY_WEIGHT || key == WV_KEY_AT || key == WV_KEY_POINT_X ||
                   key == WV_KEY_POINT_Y
               ? node
               : node->parent;
}

/* The names exist only where they mean something, and elsewhere leave columns of that name free. */
static bool compile(const wv_binder *b, const wv_node *scope, const char *text, wv_parameter *out)
{
    wv_tree *tree = b->tree;
    wv_named_value named[] = {{"index", &tree->named.index},
                              {"count", &tree->named.count},
                              {"outer", &tree->named.outer},
                              {"slot", &tree->named.slot},
                              {"slot_angle", &tree->named.slot_angle},
                              {"value", &tree->named.value},
                              {0}};
    const wv_node *repeat = scope;
    while (repeat && repeat->type != WV_NODE_REPEAT)
        repeat = repeat->parent;
    named[!repeat ? 1 : !wv_column_repeat_of(scope) ? 5 : 6].name = NULL;
    WV_RESERVE_ONE(&tree->arena, &tree->expressions);
    if (!wv_expression_compile(&tree->arena, &tree->dataset->table, b->request.rows, text, named,
                               &out->expression, b->error))
        return false;
    WV_PUSH(&tree->arena, &tree->expressions, out->expression);
    return true;
}

static bool bind_field(const wv_binder *b, const wv_node *node, int key, wv_parameter *out)
{
    const char *field = wv_json_text_at(out->json, "field");
    const wv_node *repeat = wv_column_repeat_of(scope_of(node, key));
    out->column = !repeat                        ? 0
                  : strcmp(field, "value") == 0  ? -1
                  : strcmp(field, "column") == 0 ? -2
                                                 : 0;
    out->kind = key == WV_KEY_TEXT ? WV_CELL : WV_MAPPED;
    if (key == WV_KEY_TEXT)
        return out->column < 0 ||
               wv_table_find_text(&b->tree->dataset->table, field, &out->column, b->error);
    return add_values(b, key, json_object_get(out->json, "range"), out) &&
           wv_bind_mapping(b, node, key, out);
}

static bool bind_parameter(const wv_binder *b, wv_node *node, int key, const json_t *json)
{
    wv_parameter *out = node->parameters[key] = WV_NEW(&b->tree->arena, wv_parameter, 1);
    out->json = json;
    if (json_object_get(json, "field"))
        return bind_field(b, node, key, out);
    if (json_object_get(json, "expr")) {
        out->kind = WV_COMPUTED;
        return compile(b, scope_of(node, key), wv_json_text_at(json, "expr"), out);
    }
    if (json_object_get(json, "values")) {
        out->kind = WV_LISTED;
        return add_values(b, key, json_object_get(json, "values"), out);
    }
    out->is_exact = json_object_get(json, "value") != NULL;
    return add_value(b, key, out->is_exact ? json_object_get(json, "value") : json, out);
}

/* The size that the levels are chosen for: the largest that the design states. */
static double nominal_size(const wv_node *node)
{
    static const wv_key keys[] = {WV_KEY_SIZE, WV_KEY_WIDTH, WV_KEY_HEIGHT, WV_KEY_RADIUS};
    double size = 0.0;
    for (int k = 0; k < WV_COUNT_OF(keys); k++) {
        const wv_parameter *parameter = node->parameters[keys[k]];
        double factor = keys[k] == WV_KEY_RADIUS ? 2.0 : 1.0;
        for (int i = 0; parameter && i < parameter->values.count; i++)
            size = wv_max(size, factor * parameter->values.items[i].number);
        if (parameter && parameter->values.count == 0)
            size = wv_max(size, factor * wv_keys[keys[k]].range[1]);
    }
    wv_vec2 own = wv_box_size(wv_figure_box(&node->figure));
    return size > 0.0                   ? size
           : node->type == WV_NODE_ICON ? WV_DEFAULT_ICON_SIZE
           : node->figure.count         ? wv_max(own.x, own.y)
                                        : WV_DEFAULT_MARK_SIZE;
}

/* The others move up too, so that the steps stay as far apart. */
static void raise_amplitudes(const wv_node *node)
{
    double *amplitudes = node->levels->values[WV_CHANNEL_AMPLITUDE],
           lack = wv_json_number_at(node->json, "min-amplitude") - amplitudes[0];
    for (int level = 0; lack > 0.0 && level < node->levels->counts[WV_CHANNEL_AMPLITUDE]; level++)
        amplitudes[level] += lack;
}

static void choose_levels(const wv_binder *b, wv_node *node)
{
    node->levels = WV_NEW(&b->tree->arena, wv_levels, 1);
    wv_levels_at(b->level_table, b->request.medium, nominal_size(node), node->levels);
    const char *waves = wv_json_text_at(node->json, "waves");
    node->waved = waves && strcmp(waves, "all") == 0 ? WV_WAVED_ALL : WV_WAVED_OUTLINE;
    raise_amplitudes(node);
}

void wv_icon_node_resize(wv_node *node, double size)
{
    wv_levels_resize(node->levels, size);
    raise_amplitudes(node);
}

bool wv_bind_parameters(const wv_binder *binder, wv_node *node)
{
    bool has_channel = node->type == WV_NODE_ICON;
    for (int i = 0; i < WV_KEYS; i++) {
        int key = (i + WV_CHANNEL_COUNT) %
                  WV_KEYS; /* the channels last, since their levels need the size */
        const json_t *json = json_object_get(node->json, wv_keys[key].name);
        has_channel = has_channel || (json && key < WV_CHANNEL_COUNT);
        if (key < WV_CHANNEL_COUNT && has_channel && !node->levels)
            choose_levels(binder, node);
        if (json && !bind_parameter(binder, node, key, json)) {
            wv_error_prefix(binder->error, "%s.%s", node->place, wv_keys[key].name);
            return false;
        }
    }
    return true;
}
