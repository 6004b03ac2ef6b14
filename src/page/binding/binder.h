/* While a tree is built: its parameters, and the mappings that they share. */
#pragma once

#include "page/binding/tree.h"

typedef struct wv_binder {
    wv_tree_request request;
    wv_tree *tree;
    const wv_level_table *level_table;
    wv_error *error;
} wv_binder;

bool wv_bind_parameters(const wv_binder *binder, wv_node *node);

/* The mapping of a {"field": ...} parameter, a new one unless another has the same field and scale.
 */
bool wv_bind_mapping(const wv_binder *binder, const wv_node *node, int key,
                     wv_parameter *parameter);

/* Fits every mapping to the rows, and checks that each parameter can show its classes. */
bool wv_fit_mappings(const wv_binder *binder);

/* A design's "scale", which may be NULL. */
bool wv_read_chain(wv_arena *arena, const json_t *scale, wv_chain *out, wv_error *error);

/* Also takes "none". */
bool wv_design_color(const char *text, wv_color *out, wv_error *error);

static inline bool wv_key_takes_color(int key)
{
    return key == WV_KEY_FILL || key == WV_KEY_STROKE || key == WV_CHANNEL_INNER_COLOR;
}
