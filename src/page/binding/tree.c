#include "page/binding/tree.h"

#include "data/table/numbers.h"
#include "media/formats/level_file.h"
#include "media/formats/picture_read.h"
#include "page/binding/classes.h"
#include "page/binding/mappings.h"
#include "page/binding/parameters.h"

#include <string.h>

static bool bind_columns(const wv_binder *b, wv_node *node)
{
    wv_table *table = &b->request.dataset->table;
    const wv_string_list *names = &node->design->repeat.columns;
    for (int i = 0; i < names->count; i++) {
        const char *name = names->items[i];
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
    const char *by = node->design->repeat.by, *sort = node->design->repeat.sort;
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

static wv_node *build_node(const wv_binder *b, const wv_node_design *design, const wv_node *parent)
{
    wv_arena *arena = &b->tree->arena;
    wv_node *node = WV_NEW(arena, wv_node, 1);
    *node = (wv_node){design, parent};
    if ((design->file && !wv_picture_read(arena, design->file, &node->image, b->error)) ||
        (design->type == WV_NODE_REPEAT && !(bind_columns(b, node) && bind_rows(b, node)))) {
        wv_error_at(b->error, design->place, NULL);
        return NULL;
    }
    if (!wv_bind_parameters(b, node))
        return NULL;
    for (int i = 0; i < design->children.count; i++) {
        wv_node *child = build_node(b, design->children.items[i], node);
        if (!child)
            return NULL;
        WV_PUSH(arena, &node->children, child);
    }
    return node;
}

/* A count from an expression is known only when it is drawn, and is checked then. */
static double most_copies(const wv_node *node, int rows)
{
    const wv_parameter_design *count = node->design->parameters[WV_KEY_COUNT];
    double most = count && count->kind == WV_MAPPED && count->values.count == 0
                      ? wv_traits_of_key(WV_KEY_COUNT).range[1]
                      : 1.0;
    for (int i = 0; count && i < count->values.count; i++)
        most = wv_max(most, count->values.items[i].number);
    return node->design->repeat.over_rows ? rows
           : node->groups                 ? wv_min_int(rows, node->groups->names.count)
           : node->columns.count          ? node->columns.count
                                          : most;
}

static double most_marks(const wv_node *node, int rows)
{
    double copies = node->design->type == WV_NODE_REPEAT ? most_copies(node, rows) : 1.0,
           marks = 0.0;
    for (int i = 0; i < node->children.count; i++)
        marks += most_marks(node->children.items[i],
                            wv_divides_rows(node) ? (int)ceil(rows / wv_max(copies, 1.0)) : rows);
    return node->children.count ? copies * marks : 1.0;
}

bool wv_tree_build(wv_tree_request request, wv_tree *out, wv_error *error)
{
    *out = (wv_tree){.dataset = request.dataset};
    wv_levels levels;
    wv_binder b = {request, out, &levels.table, error};
    if (!wv_levels_load(request.level_table, request.medium, WV_DEFAULT_ICON_SIZE, &levels,
                        error) ||
        !(out->root = build_node(&b, request.glyph, NULL)))
        return false;
    if ((out->ground.design = request.ground))
        wv_bind_mapping(&b, NULL, WV_KEY_FILL, &out->ground);
    double marks = most_marks(out->root, request.most_rows) * request.most_glyphs;
    if (marks > WV_MAX_MARKS) {
        wv_error_set(error, WV_ERROR_LIMIT,
                     "a page would have %.3g marks, and the limit is %d; lower the counts, "
                     "or filter the rows",
                     marks, WV_MAX_MARKS);
        wv_error_at(error, request.glyph->place, NULL);
        return false;
    }
    return wv_fit_mappings(&b) && wv_check_classes(&b, out->root);
}

void wv_tree_free(wv_tree *tree)
{
    for (int i = 0; i < tree->expressions.count; i++)
        wv_expression_free(tree->expressions.items[i]);
    wv_arena_free(&tree->arena);
    *tree = (wv_tree){0};
}
