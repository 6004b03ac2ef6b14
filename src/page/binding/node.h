/* A glyph's design, bound to a table. */
#pragma once

#include "core/base/image.h"
#include "data/scale/expression.h"
#include "page/binding/column_words.h"
#include "page/design/node.h"

typedef struct wv_node wv_node;

/* Where a field's values come from. */
typedef enum wv_source {
    WV_OF_COLUMN,
    WV_OF_VALUES, /* "value", within a repeat over columns */
    WV_OF_NAMES   /* "column", likewise */
} wv_source;

/* One field through one scale, however many parameters it drives; it has one legend. */
typedef struct wv_mapping {
    const char *field, *title;
    wv_chain chain;
    const wv_chain *given_scale; /* NULL where the chain is the default */
    wv_source source;
    const wv_node *repeat; /* unless the source is a column */
    wv_scale_fit fit;
    int default_classes;
    bool has_legend, has_missing;
    bool fills_regions;    /* then it may drive nothing else, and have no sample */
    wv_key_set keys;       /* those that it drives */
    const wv_node *sample; /* the smallest node that holds all it drives */
} wv_mapping;

typedef struct wv_parameter {
    const wv_parameter_design *design;
    wv_source source; /* of a field */
    int column;       /* whose cell is the text */
    wv_mapping *mapping;
    wv_expression *expression;
} wv_parameter;

struct wv_node {
    const wv_node_design *design;
    const wv_node *parent;
    wv_parameter *parameters[WV_KEYS]; /* NULL where none is given */
    wv_levels *levels;                 /* of an icon, or a mark with any channel; else NULL */
    wv_image image;
    WV_LIST(wv_node *) children;

    WV_LIST(const double *) columns; /* of a repeat over columns */
    wv_string_list column_titles;
    wv_groups *groups; /* of a repeat "by" a column */
    int *ranks;        /* of a repeat with "sort": each row's place */
};

typedef struct wv_tree {
    wv_node *root;
    wv_dataset *dataset;
    wv_parameter ground;   /* the fill of a map's regions; without a mapping if they have none */
    bool has_finer_ground; /* whose mapping is then not among these: */
    WV_LIST(wv_mapping *) mappings;
    WV_LIST(wv_expression *) expressions;
    struct {
        double index, count, outer, slot, slot_angle, value;
    } named; /* what expressions read */
    wv_arena arena;
} wv_tree;

/* The nearest repeat over columns at or above a node, or NULL. */
static inline const wv_node *wv_column_repeat_of(const wv_node *node)
{
    while (node && node->columns.count == 0)
        node = node->parent;
    return node;
}

/* Whether each copy of a repeat takes rows of its own. */
static inline bool wv_divides_rows(const wv_node *node)
{
    return node->design->repeat.over_rows || node->groups;
}
