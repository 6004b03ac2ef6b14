#include "author/edit/edit.h"

#include "author/edit/nodes.h"
#include "page/design/schema.h"

#include <assert.h>

typedef struct editor {
    wv_arena arena;
    json_t *design, *panel, *params;
    const json_t *operation;
    wv_node_refs nodes;
    wv_error *error;
} editor;

json_t *wv_blank_design(json_t *data)
{
    return json_pack("{si sO* s[{s{ss}}]}", "wavicon", 1, "data", data, "panels", "layout", "type",
                     data ? "sheet" : "single");
}

static bool find(const editor *e, const char *name, wv_node_ref *out)
{
    return wv_find_node(&e->nodes, name, out, e->error);
}

/* With the operation's id and parameters. NULL after an error. */
static json_t *create_node(editor *e, const char *type)
{
    const char *given = wv_json_text_at(e->operation, "id"),
               *id = wv_free_id(&e->arena, &e->nodes, given ? given : type);
    if (given && id != given) {
        wv_error_set(e->error, WV_ERROR_CONTENT, "a node has the id \"%s\" already; choose another",
                     given);
        return NULL;
    }
    json_t *node = wv_need(json_pack("{ss ss}", "id", id, "type", type));
    json_object_update_missing(node, e->params);
    return node;
}

static bool create_mark(editor *e)
{
    const char *parent_name = wv_json_text_at(e->operation, "parent");
    wv_node_ref parent = {json_object_get(e->panel, "glyph"), NULL, e->panel, ""};
    json_t *mark = !parent_name || find(e, parent_name, &parent)
                       ? create_node(e, wv_json_text_at(e->operation, "type"))
                       : NULL;
    if (!mark)
        return false;
    if (wv_node_is(parent.node, "group"))
        json_array_append_new(json_object_get(parent.node, "children"), mark);
    else
        wv_replace_node(parent, parent.node
                                    ? json_pack("{ss ss s[Oo]}", "id",
                                                wv_free_id(&e->arena, &e->nodes, "group"), "type",
                                                "group", "children", parent.node, mark)
                                    : mark);
    return true;
}

static bool create_repeat(editor *e)
{
    wv_node_ref target;
    json_t *repeat =
        find(e, wv_json_text_at(e->operation, "target"), &target) ? create_node(e, "repeat") : NULL;
    if (!repeat)
        return false;
    json_object_set(repeat, "child", target.node);
    wv_replace_node(target, repeat);
    return true;
}

static bool has_member(const json_t *group, const char *id)
{
    const json_t *children = json_object_get(group, "children");
    for (size_t i = 0; i < json_array_size(children); i++)
        if (wv_text_is(wv_json_text_at(json_array_get(children, i), "id"), id))
            return true;
    return false;
}

/* Ties among the members move in with them. */
static void adopt_ties(json_t *parent, json_t *group)
{
    json_t *outer = json_object_get(parent, "ties"), *inner = json_array();
    for (size_t i = json_array_size(outer); i-- > 0;) {
        json_t *tie = json_array_get(outer, i);
        if (has_member(group, wv_json_text_at(tie, "node")) &&
            has_member(group, wv_json_text_at(tie, "to"))) {
            json_array_insert(inner, 0, tie);
            json_array_remove(outer, i);
        }
    }
    if (json_array_size(json_object_get(group, "ties")) == 0 && json_array_size(inner) > 0)
        json_object_set(group, "ties", inner);
    json_decref(inner);
}

static bool create_group(editor *e)
{
    const json_t *names = json_object_get(e->operation, "members");
    int count = (int)json_array_size(names);
    assert(count > 0); /* by the schema */
    wv_node_ref *members = WV_NEW(&e->arena, wv_node_ref, count);
    json_t *group = create_node(e, "group"), *children = json_array();
    bool ok = group != NULL;
    json_object_set_new(group, "children", children);
    for (int i = 0; ok && i < count; i++) {
        const char *name = json_string_value(json_array_get(names, (size_t)i));
        ok = find(e, name, &members[i]);
        for (int other = 0; ok && other < i; other++)
            ok = (members[other].node != members[i].node && members[i].parent &&
                  members[other].parent == members[i].parent) ||
                 WV_FAIL(e->error, WV_ERROR_CONTENT,
                         "\"%s\" and \"%s\" are not two children of one group; group the nodes "
                         "that hold them",
                         json_string_value(json_array_get(names, (size_t)other)), name);
        if (ok)
            json_array_append(children, members[i].node);
    }
    if (!ok) {
        json_decref(group);
        return false;
    }
    adopt_ties(members[0].parent, group);
    for (int i = count - 1; i >= 0; i--)
        wv_replace_node(members[i], i ? NULL : group);
    return true;
}

/* Also removes the repeats and groups that it leaves empty. */
static void remove_node(const editor *e, wv_node_ref target)
{
    for (int i = e->nodes.count - 1; i >= 0; i--)
        if (e->nodes.items[i].node == target.parent &&
            json_array_size(json_object_get(target.parent, "children")) <= 1)
            target = e->nodes.items[i];
    wv_replace_node(target, NULL);
}

static void set_parameters(json_t *object, json_t *params)
{
    for (void *member = json_object_iter(params); member;
         member = json_object_iter_next(params, member)) {
        if (json_is_null(json_object_iter_value(member)))
            json_object_del(object, json_object_iter_key(member));
        else
            json_object_set(object, json_object_iter_key(member), json_object_iter_value(member));
    }
}

/* A node that changes its type keeps the parameters that the new one has. */
static void modify_node(wv_node_ref target, json_t *params)
{
    json_t *node = json_object();
    const char *type = wv_json_text_at(params, "type");
    for (void *member = json_object_iter(target.node); member;
         member = json_object_iter_next(target.node, member))
        if (!type || wv_schema_node_has(type, json_object_iter_key(member)))
            json_object_set(node, json_object_iter_key(member), json_object_iter_value(member));
    set_parameters(node, params);
    wv_replace_node(target, node);
}

static bool modify(editor *e)
{
    const char *name = wv_json_text_at(e->operation, "target");
    wv_node_ref target;
    if (find(e, name, &target)) {
        if (json_is_null(e->params))
            remove_node(e, target);
        else
            modify_node(target, e->params);
        return true;
    }
    if (wv_text_is(name, "data") && !json_object_get(e->design, "data"))
        json_object_set_new(e->design, "data", json_object());
    json_t *object = wv_text_is(name, "page")     ? e->design
                     : wv_text_is(name, "panel")  ? e->panel
                     : wv_text_is(name, "data")   ? json_object_get(e->design, name)
                     : wv_text_is(name, "layout") ? json_object_get(e->panel, name)
                                                  : NULL;
    if (wv_text_is(name, "layout") && json_object_get(e->params, "type") &&
        !wv_node_is(object, wv_json_text_at(e->params, "type")))
        json_object_clear(object);
    set_parameters(object, e->params);
    return object != NULL;
}

static bool encode(editor *e)
{
    wv_node_ref target;
    if (!find(e, wv_json_text_at(e->operation, "target"), &target))
        return false;
    static const char *const keys[] = {"field", "scale", "range", "title"};
    json_t *field = json_object();
    for (int i = 0; i < WV_COUNT_OF(keys); i++)
        if (json_object_get(e->operation, keys[i]))
            json_object_set_new(field, keys[i],
                                json_deep_copy(json_object_get(e->operation, keys[i])));
    json_object_set_new(target.node, wv_json_text_at(e->operation, "parameter"), field);
    return true;
}

/* Without a "panel", nodes are sought in all, and made in the first that can have a glyph. */
static bool apply(editor *e, const json_t *operation)
{
    json_t *panels = json_object_get(e->design, "panels");
    int panel =
        json_object_get(operation, "panel") ? (int)wv_json_number_at(operation, "panel") : -1;
    wv_arena_reset(&e->arena);
    wv_list_nodes(&e->arena, e->design, panel, &e->nodes);
    e->operation = operation;
    e->panel = e->nodes.count ? e->nodes.items[0].panel
                              : json_array_get(panels, panel < 0 ? 0 : (size_t)panel);
    if (!e->panel)
        return WV_FAIL(e->error, WV_ERROR_CONTENT, "there is no panel %d; they count from 0",
                       panel);
    e->params = json_deep_copy(json_object_get(operation, "params"));
    const char *op = wv_json_text_at(operation, "op");
    bool ok = (wv_text_is(op, "create-mark")     ? create_mark
               : wv_text_is(op, "create-repeat") ? create_repeat
               : wv_text_is(op, "create-group")  ? create_group
               : wv_text_is(op, "modify")        ? modify
                                                 : encode)(e);
    json_decref(e->params);
    return ok;
}

json_t *wv_apply_operations(const json_t *design, const json_t *operations, wv_error *error)
{
    editor e = {.design = wv_need(json_deep_copy(design)), .error = error};
    WV_UNDO(json_decref, e.design);
    WV_DEFER(wv_arena_free, &e.arena);
    size_t count = json_is_array(operations) ? json_array_size(operations) : 1;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        const json_t *operation =
            json_is_array(operations) ? json_array_get(operations, i) : operations;
        char place[40];
        snprintf(place, sizeof place, "operations[%zu]", i);
        if ((ok = wv_schema_check(operation, "operation", place, error)) &&
            !(ok = apply(&e, operation)))
            wv_error_prefix(error, "%s", place);
    }
    ok = ok && wv_schema_check(e.design, NULL, "", error);
    if (!ok)
        json_decref(e.design);
    return ok ? e.design : NULL;
}
