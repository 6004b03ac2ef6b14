#include "author/edit/nodes.h"

#include "core/base/vec2.h"

static void add_nodes(wv_arena *arena, wv_node_ref ref, wv_node_refs *out)
{
    json_t *child = json_object_get(ref.node, "child"),
           *children = json_object_get(ref.node, "children");
    WV_PUSH(arena, out, ref);
    if (child)
        add_nodes(arena,
                  (wv_node_ref){child, ref.node, ref.panel,
                                wv_text_format(arena, "%s/child", ref.pointer)},
                  out);
    for (size_t i = 0; i < json_array_size(children); i++)
        add_nodes(arena,
                  (wv_node_ref){json_array_get(children, i), ref.node, ref.panel,
                                wv_text_format(arena, "%s/children/%zu", ref.pointer, i)},
                  out);
}

void wv_list_nodes(wv_arena *arena, json_t *design, int panel, wv_node_refs *out)
{
    json_t *panels = json_object_get(design, "panels");
    *out = (wv_node_refs){0};
    for (int p = 0; p < (int)json_array_size(panels); p++) {
        json_t *own = json_array_get(panels, (size_t)p), *glyph = json_object_get(own, "glyph");
        if (glyph && (panel < 0 || p == panel))
            add_nodes(arena, (wv_node_ref){glyph, NULL, own, ""}, out);
    }
}

bool wv_find_node(const wv_node_refs *nodes, const char *name, wv_node_ref *out, wv_error *error)
{
    int matches = 0;
    for (int by_type = 0; by_type < 2 && matches == 0; by_type++) {
        for (int i = 0; i < nodes->count; i++) {
            const wv_node_ref *ref = &nodes->items[i];
            if (by_type ? wv_node_is(ref->node, name) || (!ref->parent && wv_text_is(name, "glyph"))
                        : wv_text_is(wv_json_text_at(ref->node, "id"), name) ||
                              wv_text_is(ref->pointer, name)) {
                *out = *ref;
                matches++;
            }
        }
    }
    if (matches > 0)
        return matches == 1 ||
               WV_FAIL(error, WV_ERROR_CONTENT,
                       "\"%s\" could be any of %d nodes; name its id, or its \"panel\"", name,
                       matches);
    const char *names[40];
    int count = wv_min_int(nodes->count, WV_COUNT_OF(names));
    for (int i = 0; i < count; i++)
        names[i] = wv_json_text_at(nodes->items[i].node,
                                   json_object_get(nodes->items[i].node, "id") ? "id" : "type");
    char list[500];
    return WV_FAIL(error, WV_ERROR_CONTENT, "there is no node \"%s\"; the nodes are: %s", name,
                   count ? wv_text_join(list, sizeof list, names, count) : "(none yet)");
}

const char *wv_free_id(wv_arena *arena, const wv_node_refs *nodes, const char *wanted)
{
    const char *id = wanted;
    for (int i = 0, number = 2; i < nodes->count; i++) {
        if (wv_text_is(wv_json_text_at(nodes->items[i].node, "id"), id)) {
            id = wv_text_format(arena, "%s%d", wanted, number++);
            i = -1;
        }
    }
    return id;
}

/* Ties follow the node's place, not the node. */
static void retie(json_t *group, const char *old, const char *id)
{
    json_t *ties = json_object_get(group, "ties");
    for (size_t i = json_array_size(ties); i-- > 0;) {
        json_t *tie = json_array_get(ties, i);
        bool moves = wv_text_is(wv_json_text_at(tie, "node"), old);
        if (!moves && !wv_text_is(wv_json_text_at(tie, "to"), old))
            continue;
        if (id)
            json_object_set_new(tie, moves ? "node" : "to", json_string(id));
        else
            json_array_remove(ties, i);
    }
}

void wv_replace_node(wv_node_ref old, json_t *replacement)
{
    json_t *children = json_object_get(old.parent, "children"),
           *owner = old.parent ? old.parent : old.panel;
    const char *key = old.parent ? "child" : "glyph";
    retie(old.parent, wv_json_text_at(old.node, "id"), wv_json_text_at(replacement, "id"));
    if (!children && replacement)
        json_object_set_new(owner, key, replacement);
    else if (!children)
        json_object_del(owner, key);
    for (size_t i = 0; i < json_array_size(children); i++) {
        if (json_array_get(children, i) != old.node)
            continue;
        if (replacement)
            json_array_set_new(children, i, replacement);
        else
            json_array_remove(children, i);
        return;
    }
}
