#include "page/binding/parameters.h"

#include "page/binding/mappings.h"

#include <assert.h>
#include <string.h>

static const wv_node *scope_of(const wv_node *node, wv_key key)
{
    return wv_traits_of_key(key).is_for_each_copy ? node : node->parent;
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
    while (repeat && repeat->design->type != WV_NODE_REPEAT)
        repeat = repeat->parent;
    named[!repeat ? 1 : !wv_column_repeat_of(scope) ? 5 : 6].name = NULL;
    WV_RESERVE_ONE(&tree->arena, &tree->expressions);
    if (!wv_expression_compile(&tree->arena,
                               (wv_expression_source){text, &tree->dataset->table, b->request.rows,
                                                      named, b->request.warnings},
                               &out->expression, b->error))
        return false;
    WV_PUSH(&tree->arena, &tree->expressions, out->expression);
    return true;
}

static wv_source source_of(const wv_node *scope, const char *field)
{
    if (!wv_column_repeat_of(scope))
        return WV_OF_COLUMN;
    return strcmp(field, "value") == 0    ? WV_OF_VALUES
           : strcmp(field, "column") == 0 ? WV_OF_NAMES
                                          : WV_OF_COLUMN;
}

static bool bind_parameter(const wv_binder *b, wv_node *node, wv_key key)
{
    const wv_parameter_design *design = node->design->parameters[key];
    if (!design)
        return true;
    wv_parameter *out = node->parameters[key] = WV_NEW(&b->tree->arena, wv_parameter, 1);
    *out = (wv_parameter){design, design->field ? source_of(scope_of(node, key), design->field)
                                                : WV_OF_COLUMN};
    bool ok = true;
    if (design->kind == WV_MAPPED)
        wv_bind_mapping(b, node, key, out);
    else if (design->kind == WV_COMPUTED)
        ok = compile(b, scope_of(node, key), design->expression, out);
    else if (design->kind == WV_CELL && out->source == WV_OF_COLUMN)
        ok = wv_table_find_text(&b->tree->dataset->table, design->field, &out->column, b->error);
    if (!ok)
        wv_error_at(b->error, node->design->place, wv_traits_of_key(key).name);
    return ok;
}

/* The size that the levels are chosen for: the largest that the design states. */
static double nominal_size(const wv_node *node)
{
    static const wv_key keys[] = {WV_KEY_SIZE, WV_KEY_WIDTH, WV_KEY_HEIGHT, WV_KEY_RADIUS};
    double size = 0.0;
    for (int k = 0; k < WV_COUNT_OF(keys); k++) {
        const wv_parameter_design *parameter = node->design->parameters[keys[k]];
        double factor = keys[k] == WV_KEY_RADIUS ? 2.0 : 1.0;
        for (int i = 0; parameter && i < parameter->values.count; i++)
            size = wv_max(size, factor * parameter->values.items[i].number);
        if (parameter && parameter->values.count == 0)
            size = wv_max(size, factor * wv_traits_of_key(keys[k]).range[1]);
    }
    wv_vec2 own = wv_box_size(wv_figure_box(&node->design->figure));
    return size > 0.0                           ? size
           : node->design->type == WV_NODE_ICON ? WV_DEFAULT_ICON_SIZE
           : node->design->figure.count         ? wv_max(own.x, own.y)
                                                : WV_DEFAULT_MARK_SIZE;
}

/* The others move up too, so that the steps stay as far apart. */
static void raise_amplitudes(const wv_node *node)
{
    double *amplitudes = node->levels->values[WV_CHANNEL_AMPLITUDE],
           lack = node->design->least_amplitude - amplitudes[0];
    for (int level = 0; lack > 0.0 && level < node->levels->counts[WV_CHANNEL_AMPLITUDE]; level++)
        amplitudes[level] += lack;
}

static void choose_levels(const wv_binder *b, wv_node *node)
{
    node->levels = WV_NEW(&b->tree->arena, wv_levels, 1);
    wv_levels_at(b->level_table, b->request.medium, nominal_size(node), node->levels);
    raise_amplitudes(node);
}

void wv_icon_node_resize(wv_node *node, double size)
{
    assert(node->design->type == WV_NODE_ICON && !node->parameters[WV_KEY_SIZE]);
    wv_levels_resize(node->levels, size);
    raise_amplitudes(node);
}

bool wv_bind_parameters(const wv_binder *binder, wv_node *node)
{
    bool has_levels = node->design->type == WV_NODE_ICON;
    for (int channel = 0; channel < WV_CHANNEL_COUNT; channel++)
        has_levels = has_levels || node->design->parameters[channel];
    if (has_levels)
        choose_levels(binder, node);
    /* Legends come in this order: those of the channels last. */
    for (int channels = false; channels <= true; channels++)
        for (wv_key key = 0; key < WV_KEYS; key++)
            if (wv_key_is_channel(key) == channels && !bind_parameter(binder, node, key))
                return false;
    return true;
}
