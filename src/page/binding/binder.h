/* What the steps of binding a glyph share. */
#pragma once

#include "page/binding/node.h"

typedef struct wv_tree_request {
    const wv_node_design *glyph;
    wv_dataset *dataset;
    const wv_rows *rows;     /* scales are fitted to these */
    int most_rows;           /* that one glyph has */
    int most_glyphs;         /* on one page */
    const char *level_table; /* NULL for the built-in one */
    const wv_medium *medium;
    wv_warnings *warnings;
    const wv_parameter_design *ground; /* or NULL */
} wv_tree_request;

typedef struct wv_binder {
    wv_tree_request request;
    wv_tree *tree;
    const wv_level_table *level_table;
    wv_error *error;
} wv_binder;
