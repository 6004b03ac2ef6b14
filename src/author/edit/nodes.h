/* Finding one's way in a glyph's JSON. */
#pragma once

#include "media/files/json.h"

typedef struct wv_node_ref {
    json_t *node, *parent; /* `parent` is NULL for the root */
    json_t *panel;
    const char *pointer; /* from the root, such as "/children/0/child" */
} wv_node_ref;

typedef WV_LIST(wv_node_ref) wv_node_refs;

/* Parents before their children, of one panel or for -1 of all. */
void wv_list_nodes(wv_arena *arena, json_t *design, int panel, wv_node_refs *out);

/* By its id, its pointer, "glyph" for the root, or its type if no other has that. */
bool wv_find_node(const wv_node_refs *nodes, const char *name, wv_node_ref *out, wv_error *error);

/* `wanted`, with a number after it if a node has that id. */
const char *wv_free_id(wv_arena *arena, const wv_node_refs *nodes, const char *wanted);

/* Puts `replacement`, which it takes over, in the node's place; NULL removes the node. */
void wv_replace_node(wv_node_ref old, json_t *replacement);

static inline bool wv_text_is(const char *text, const char *wanted)
{
    return text && wanted && strcmp(text, wanted) == 0;
}
static inline bool wv_node_is(const json_t *node, const char *type)
{
    return wv_text_is(wv_json_text_at(node, "type"), type);
}
