#include "page/binding/tree.h"

#include "data/table/numbers.h"
#include "media/formats/level_file.h"
#include "media/formats/path_data.h"
#include "media/formats/picture_read.h"
#include "page/binding/binder.h"
#include "page/design/schema.h"
#include "page/design/ties.h"

#include <string.h>

const char *const wv_node_type_names[WV_NODE_TYPES] = {
    "icon", "circle", "ellipse", "rectangle", "line", "triangle", "polygon", "star",
    "arc",  "donut",  "path",    "wave",      "text", "image",    "repeat",  "group"};

bool wv_glyph_repeats_rows(const json_t *glyph)
{
    const json_t *children = json_object_get(glyph, "children");
    for (size_t i = 0; i < json_array_size(children); i++)
        if (wv_glyph_repeats_rows(json_array_get(children, i)))
            return true;
    return glyph && (json_is_true(json_object_get(glyph, "rows")) || json_object_get(glyph, "by") ||
                     wv_glyph_repeats_rows(json_object_get(glyph, "child")));
}

const wv_node *wv_column_repeat_of(const wv_node *node)
{
    while (node && node->columns.count == 0)
        node = node->parent;
    return node;
}

static bool bind_columns(const wv_binder *b, wv_node *node)
{
    wv_table *table = &b->request.dataset->table;
    const json_t *names = json_object_get(node->json, "columns");
    for (size_t i = 0; i < json_array_size(names); i++) {
        const char *name = json_string_value(json_array_get(names, i));
        const double *values = NULL;
        int column = 0;
        if (!wv_table_find(table, name, &column, b->error) ||
            !wv_column_numbers(&b->tree->arena, table, column, b->request.rows, &values, b->error))
            return false;
        WV_PUSH(&b->tree->arena, &node->columns, values);
        WV_PUSH(&b->tree->arena, &node->column_titles, wv_dataset_title(b->request.dataset, name));
    }
    return true;
}

static bool bind_rows(const wv_binder *b, wv_node *node)
{
    wv_arena *arena = &b->tree->arena;
    wv_table *table = &b->request.dataset->table;
    const char *by = wv_json_text_at(node->json, "by"), *sort = wv_json_text_at(node->json, "sort");
    wv_rows sorted = *b->request.rows;
    int column = 0;
    if (by)
        node->groups = WV_NEW(arena, wv_groups, 1);
    if (sort) {
        node->ranks = WV_NEW(arena, int, table->row_count);
        sorted.items = WV_COPY(arena, int, sorted.items, sorted.count);
    }
    if ((by && !(wv_table_find_text(table, by, &column, b->error) &&
                 wv_group_rows(arena, table, column, b->request.rows, node->groups, b->error))) ||
        (sort && !wv_rows_sort(table, sort, false, &sorted, b->error)))
        return false;
    for (int i = 0; i < sorted.count; i++) {
        if (sort)
            node->ranks[sorted.items[i]] = i;
        if (by && node->groups->of_row[sorted.items[i]] < 0)
            wv_warn(b->request.warnings,
                    "%s: rows without a \"%s\" are left out of the repeat by it", table->name, by);
    }
    return true;
}

static bool bind_repeat(const wv_binder *b, wv_node *node)
{
    const json_t *json = node->json;
    node->over_rows = wv_json_flag_at(json, "rows", false);
    const char *path = wv_json_text_at(json, "path"), *spacing = wv_json_text_at(json, "spacing");
    if ((json_object_get(json, "count") != NULL) + (json_object_get(json, "columns") != NULL) +
            (json_object_get(json, "by") != NULL) + node->over_rows !=
        1)
        return WV_FAIL(b->error, WV_ERROR_CONTENT,
                       "a repeat needs exactly one of \"count\", \"columns\", \"rows\" and \"by\"");
    if (path && strcmp(path, "svg") == 0 && node->figure.count == 0)
        return WV_FAIL(b->error, WV_ERROR_CONTENT,
                       "an svg path needs a \"d\" with at least one line; add it");
    if (spacing && strcmp(spacing, "given") == 0 && !json_object_get(json, "at"))
        return WV_FAIL(b->error, WV_ERROR_CONTENT,
                       "given spacing needs \"at\", each copy's position from 0 to 1; add it");
    return bind_columns(b, node) && bind_rows(b, node);
}

static bool check_filter_colors(const json_t *node, wv_error *error)
{
    const json_t *filters = json_object_get(node, "filters");
    for (size_t i = 0; i < json_array_size(filters); i++) {
        const json_t *filter = json_array_get(filters, i),
                     *colors = json_object_get(filter, "colors"),
                     *offsets = json_object_get(filter, "offsets");
        wv_color color;
        for (size_t k = 0; k <= json_array_size(colors); k++) {
            const char *text = k ? json_string_value(json_array_get(colors, k - 1))
                                 : wv_json_text_at(filter, "color");
            if (text && !wv_design_color(text, &color, error))
                return false;
        }
        if (offsets && json_array_size(offsets) != json_array_size(colors))
            return WV_FAIL(error, WV_ERROR_CONTENT, "a gradient needs one offset for each colour");
    }
    return true;
}

/* What is the node's own, without its parameters and children. */
static bool bind_node(const wv_binder *b, wv_node *node)
{
    const char *data = wv_json_text_at(node->json, "d"),
               *file = wv_json_text_at(node->json, "file");
    return check_filter_colors(node->json, b->error) &&
           (!data || wv_path_data_parse(&b->tree->arena, data, &node->figure, b->error)) &&
           (!file || wv_picture_read(&b->tree->arena, file, &node->image, b->error)) &&
           (node->type != WV_NODE_REPEAT || bind_repeat(b, node)) &&
           (node->type != WV_NODE_GROUP || wv_read_ties(&b->tree->arena, node, b->error));
}

static wv_node *build_node(const wv_binder *b, const json_t *json, const wv_node *parent,
                           const char *place, int depth)
{
    wv_arena *arena = &b->tree->arena;
    wv_node *node = WV_NEW(arena, wv_node, 1);
    if (depth > WV_MAX_NESTING) {
        wv_error_set(b->error, WV_ERROR_LIMIT,
                     "nodes are nested more than %d deep; flatten the glyph", WV_MAX_NESTING);
        return NULL;
    }
    *node = (wv_node){
        .type = (wv_node_type)wv_json_choice_at(json, "type", wv_node_type_names, WV_NODE_TYPES, 0),
        .place = place,
        .json = json,
        .parent = parent,
        .anchor = wv_anchor_at(json, "anchor", WV_ORIGIN)};
    if (!bind_node(b, node)) {
        wv_error_prefix(b->error, "%s", place);
        return NULL;
    }
    const json_t *children = json_object_get(json, "children"),
                 *child = json_object_get(json, "child");
    if (!wv_bind_parameters(b, node))
        return NULL;
    for (size_t i = 0; i < (child ? 1 : json_array_size(children)); i++) {
        wv_node *built = build_node(b, child ? child : json_array_get(children, i), node,
                                    child ? wv_text_format(arena, "%s.child", place)
                                          : wv_text_format(arena, "%s.children[%zu]", place, i),
                                    depth + 1);
        if (!built)
            return NULL;
        WV_PUSH(arena, &node->children, built);
    }
    return node;
}

/* A count from an expression is known only when it is drawn, and is checked then. */
static double most_copies(const wv_node *node, int rows)
{
    const wv_parameter *count = node->parameters[WV_KEY_COUNT];
    double most = count && count->kind == WV_MAPPED && count->values.count == 0
                      ? wv_keys[WV_KEY_COUNT].range[1]
                      : 1.0;
    for (int i = 0; count && i < count->values.count; i++)
        most = wv_max(most, count->values.items[i].number);
    return node->over_rows       ? rows
           : node->groups        ? wv_min_int(rows, node->groups->names.count)
           : node->columns.count ? node->columns.count
                                 : most;
}

static double most_marks(const wv_node *node, int rows)
{
    double copies = node->type == WV_NODE_REPEAT ? most_copies(node, rows) : 1.0, marks = 0.0;
    for (int i = 0; i < node->children.count; i++)
        marks += most_marks(node->children.items[i], node->over_rows || node->groups
                                                         ? (int)ceil(rows / wv_max(copies, 1.0))
                                                         : rows);
    return node->children.count ? copies * marks : 1.0;
}

bool wv_tree_build(wv_tree_request request, wv_tree *out, wv_error *error)
{
    *out = (wv_tree){.dataset = request.dataset};
    wv_levels levels;
    wv_binder b = {request, out, &levels.table, error};
    if (!wv_levels_load(request.level_table, request.medium, WV_DEFAULT_ICON_SIZE, &levels,
                        error) ||
        !(out->root = build_node(&b, request.glyph, NULL, request.place, 1)))
        return false;
    double marks = most_marks(out->root, request.most_rows) * request.most_glyphs;
    if (marks > WV_MAX_MARKS)
        return WV_FAIL(error, WV_ERROR_LIMIT,
                       "%s: a page would have %.3g marks, and the limit is %d; lower the counts, "
                       "or filter the rows",
                       request.place, marks, WV_MAX_MARKS);
    return wv_fit_mappings(&b);
}

void wv_tree_free(wv_tree *tree)
{
    for (int i = 0; i < tree->expressions.count; i++)
        wv_expression_free(tree->expressions.items[i]);
    wv_arena_free(&tree->arena);
    *tree = (wv_tree){0};
}
