/* Phrases that make, tie, repeat and remove nodes. */
#include "author/language/meanings.h"

#include <math.h>

#define DEFAULT_COUNT 6 /* copies, where the sentence gives no number */
#define LIST_BREAK ",? and |, ?| with "
#define RING_RADIUS 2   /* millimetres from a ring's centre to the foot of its copies */
#define TIE_GAP 1.0     /* millimetres, where the sentence gives no distance */
#define LARGE_SCALE 1.6 /* of a new mark that is "big" */
#define SMALL_SCALE 0.5 /* and of one that is "small" */

static json_t *path_named(const wv_clause *c)
{
    static const char *const paths[][2] = {
        {"golden", "{\"path\": \"golden-spiral\"}"},
        {"spiral", "{\"path\": \"spiral\"}"},
        {"semi-?circle|half|fan|arc", "{\"path\": \"ring\", \"start\": -90, \"angle\": 180}"},
        {"cent|middle|origin|circle|ring|radial", "{\"path\": \"ring\"}"},
        {"grid|matrix", "{\"path\": \"sweep\"}"},
        {"zig", "{\"path\": \"zigzag\"}"},
        {"hilbert", "{\"path\": \"hilbert\"}"},
        {"triangle", "{\"path\": \"polygon\", \"sides\": 3}"},
        {"square|polygon", "{\"path\": \"polygon\"}"},
        {"vertical|column|stack|tower",
         "{\"path\": \"straight\", \"direction\": 0, \"spacing\": \"stacked\", \"gap\": 1}"},
        {"^$|row|line|horizontal|side by side",
         "{\"path\": \"straight\", \"spacing\": \"stacked\", \"gap\": 1}"}};
    for (int i = 0; i < WV_COUNT_OF(paths); i++)
        if (wv_mentions(c, "path", paths[i][0]))
            return json_loads(paths[i][1], 0, NULL);
    return NULL;
}

static bool add_copies(const wv_clause *c, json_t *params)
{
    double count = DEFAULT_COUNT;
    if (wv_mentions(c, "each", "^rows?$"))
        return json_object_set_new(params, "rows", json_true()) == 0;
    if (!*wv_said(c, "each"))
        return (!*wv_said(c, "count") || wv_number_named(wv_said(c, "count"), &count)) &&
               count >= 1.0 &&
               json_object_set_new(params, "count", wv_json_number(round(count))) == 0;
    char **names = g_regex_split_simple(LIST_BREAK, wv_said(c, "each"), 0, 0);
    json_t *columns = json_array();
    bool ok = true;
    for (char **name = names; ok && *name; name++)
        ok = json_array_append_new(columns, json_string(wv_column_named(c->speaker, *name))) == 0;
    json_object_set(params, names[1] ? "columns" : "by",
                    names[1] ? columns : json_array_get(columns, 0));
    json_decref(columns);
    g_strfreev(names);
    return ok;
}

static const wv_node_ref *parent_of(const wv_speaker *s, const wv_node_ref *node)
{
    for (int i = 0; i < s->nodes.count; i++)
        if (s->nodes.items[i].node == node->parent)
            return &s->nodes.items[i];
    return NULL;
}

/* What is repeated already gets a new count or path, and no second repeat. */
static void change_repeat(const wv_clause *c, const wv_node_ref *repeat, json_t *params)
{
    bool has_copies = *wv_said(c, "count") || *wv_said(c, "each");
    json_t *changes = json_object();
    static const char *const keys[] = {"count",   "columns",   "rows",  "by",    "path",
                                       "spacing", "direction", "start", "angle", "envelope"};
    for (int i = 0; i < WV_COUNT_OF(keys); i++)
        if ((i < 4 ? has_copies : *wv_said(c, "path") != '\0') &&
            (json_object_get(params, keys[i]) || json_object_get(repeat->node, keys[i])))
            json_object_set(changes, keys[i],
                            json_object_get(params, keys[i]) ? json_object_get(params, keys[i])
                                                             : json_null());
    wv_add_modify(c, wv_target_of(repeat), changes);
}

bool wv_means_repeat(const wv_clause *c)
{
    wv_speaker *s = c->speaker;
    const wv_node_ref *node = wv_node_named(s, wv_said(c, "node"));
    json_t *params = node ? path_named(c) : NULL;
    bool ok = params && add_copies(c, params);
    if (wv_text_is(wv_json_text_at(params, "path"), "ring"))
        json_object_update_new(params,
                               json_pack("{ss si}", "envelope", "above", "radius", RING_RADIUS));
    if (ok && wv_node_is(node->parent, "repeat")) {
        change_repeat(c, parent_of(s, node), params);
    } else if (ok) {
        const char *id = wv_free_id(s->arena, &s->nodes,
                                    json_object_get(node->node, "id")
                                        ? wv_text_format(s->arena, "%s-repeat", wv_target_of(node))
                                        : "repeat");
        json_array_append_new(c->operations,
                              json_pack("{ss ss ss sO so*}", "op", "create-repeat", "id", id,
                                        "target", wv_target_of(node), "params", params, "open",
                                        *wv_said(c, "count") || *wv_said(c, "each")
                                            ? NULL
                                            : json_pack("[s]", "count")));
        s->topic = json_object_get(node->node, "id") ? wv_target_of(node) : id;
    }
    json_decref(params);
    return ok;
}

static json_t *tie_named(const wv_clause *c, const char *node, const char *to)
{
    static const struct {
        const char *words, *anchor, *at;
        double x, y;
    } relations[] = {{"under|below|beneath|bottom", "top", "bottom", 0, -1},
                     {"tip|end", "center", "tip", 0, 0},
                     {"above|over|top", "bottom", "top", 0, 1},
                     {"left", "right", "left", -1, 0},
                     {"right|next|beside", "left", "right", 1, 0},
                     {"", "center", "center", 0, 0}};
    int i = 0;
    while (!wv_mentions(c, "relation", relations[i].words))
        i++;
    double gap = wv_mentions(c, "relation", "top|bottom") ? 0.0 : TIE_GAP;
    if (*wv_said(c, "amount"))
        wv_number_named(wv_said(c, "amount"), &gap);
    return json_pack("{ss ss ss ss s[oo]}", "node", node, "anchor", relations[i].anchor, "to", to,
                     "at", relations[i].at, "offset", wv_json_number(gap * relations[i].x + 0.0),
                     wv_json_number(gap * relations[i].y + 0.0));
}

/* Ties need ids. */
static const char *give_id(const wv_clause *c, const wv_node_ref *node, const char *not_this)
{
    if (json_object_get(node->node, "id"))
        return wv_target_of(node);
    const char *type = wv_json_text_at(node->node, "type"),
               *id = wv_free_id(c->speaker->arena, &c->speaker->nodes, type);
    id = wv_text_is(id, not_this) ? wv_text_format(c->speaker->arena, "%s-base", type) : id;
    wv_add_modify(c, node->pointer, json_pack("{ss}", "id", id));
    return id;
}

/* The group's ties, without those that would now conflict or run in a cycle of two. */
static json_t *ties_with(const json_t *group, json_t *tie)
{
    json_t *ties = json_array(), *old = json_object_get(group, "ties");
    const char *node = wv_json_text_at(tie, "node"), *to = wv_json_text_at(tie, "to");
    for (size_t i = 0; i < json_array_size(old); i++) {
        json_t *other = json_array_get(old, i);
        if (!wv_text_is(wv_json_text_at(other, "node"), node) &&
            !(wv_text_is(wv_json_text_at(other, "node"), to) &&
              wv_text_is(wv_json_text_at(other, "to"), node)))
            json_array_append(ties, other);
    }
    json_array_append_new(ties, tie);
    return json_pack("{so}", "ties", ties);
}

/* Moves up from each to the two children of one group that hold them. */
static bool find_siblings(const wv_speaker *s, const wv_node_ref **first,
                          const wv_node_ref **second)
{
    for (const wv_node_ref *a = *first; a; a = parent_of(s, a)) {
        for (const wv_node_ref *b = *second; b; b = parent_of(s, b)) {
            if (a != b && a->parent && a->parent == b->parent) {
                *first = a;
                *second = b;
                return true;
            }
        }
    }
    return false;
}

bool wv_means_tie(const wv_clause *c)
{
    wv_speaker *s = c->speaker;
    const wv_node_ref *node = wv_node_named(s, wv_said(c, "node")),
                      *other = wv_node_named(s, wv_said(c, "other"));
    if (!find_siblings(s, &node, &other))
        return false;
    s->topic = give_id(c, node, NULL);
    json_t *tie = tie_named(c, s->topic, give_id(c, other, s->topic));
    wv_add_modify(c, wv_target_of(parent_of(s, node)), ties_with(node->parent, tie));
    return true;
}

static bool describe_mark(const wv_clause *c, json_t *mark)
{
    const char *text = wv_said(c, "text"), *color = wv_color_named(c->speaker, wv_said(c, "color"));
    if (color)
        json_object_set_new(mark, wv_parameter_named(mark, "colour"), json_string(color));
    if (*wv_said(c, "size"))
        json_object_set_new(
            mark, "scale",
            json_real(wv_mentions(c, "size", "big|large") ? LARGE_SCALE : SMALL_SCALE));
    if (*text)
        json_object_set_new(mark, "text", json_stringn(text + 1, strlen(text) - 2));
    return (color || !*wv_said(c, "color")) && (!*text || wv_node_is(mark, "text"));
}

bool wv_means_add(const wv_clause *c)
{
    wv_speaker *s = c->speaker;
    const wv_node_ref *other = *wv_said(c, "other") ? wv_node_named(s, wv_said(c, "other")) : NULL;
    json_t *mark = wv_mark_named(wv_said(c, "mark"));
    /* "Make the petal a star", or "put the star on it", is about what is there. */
    bool ok = mark && describe_mark(c, mark) && (other || !*wv_said(c, "other")) &&
              !g_regex_match_simple("^(?:make|put|place) the ", g_match_info_get_string(c->match),
                                    G_REGEX_CASELESS, 0);
    const char *id = wv_free_id(
        s->arena, &s->nodes,
        *wv_said(c, "id") ? wv_said(c, "id") : wv_fold_text(s->arena, wv_said(c, "mark"), false));
    while (other && wv_node_is(other->parent, "repeat"))
        other = parent_of(s, other);
    const char *other_id = ok && other ? give_id(c, other, id) : NULL,
               *group = !other          ? NULL
                        : other->parent ? wv_target_of(parent_of(s, other))
                                        : "glyph";
    if (ok && other && !other->parent && wv_node_is(other->node, "group"))
        json_array_append_new(c->operations,
                              json_pack("{ss s[s]}", "op", "create-group", "members", other_id));
    json_t *type = json_incref(json_object_get(mark, "type"));
    json_object_del(mark, "type");
    json_array_append_new(c->operations,
                          json_pack("{ss ss so so ss*}", "op", "create-mark", "id", id, "type",
                                    type, "params", mark, "parent", group));
    if (ok && other)
        wv_add_modify(c, group, ties_with(other->parent, tie_named(c, id, other_id)));
    s->topic = id;
    return ok;
}

bool wv_means_group(const wv_clause *c)
{
    wv_speaker *s = c->speaker;
    char **names = g_regex_split_simple(LIST_BREAK, wv_said(c, "members"), 0, 0);
    json_t *members = json_array();
    const wv_node_ref *first = names[0] ? wv_node_named(s, names[0]) : NULL;
    bool ok = first && names[1];
    for (int i = 1; ok && names[i]; i++) {
        const wv_node_ref *other = wv_node_named(s, names[i]);
        if ((ok = find_siblings(s, &first, &other)))
            json_array_append_new(members, json_string(wv_target_of(other)));
    }
    if (ok)
        json_array_insert_new(members, 0, json_string(wv_target_of(first)));
    s->topic = wv_free_id(s->arena, &s->nodes, *wv_said(c, "id") ? wv_said(c, "id") : "group");
    json_array_append_new(c->operations, json_pack("{ss ss so}", "op", "create-group", "id",
                                                   s->topic, "members", members));
    g_strfreev(names);
    return ok;
}

bool wv_means_remove(const wv_clause *c)
{
    const wv_node_ref *node = wv_node_named(c->speaker, wv_said(c, "node"));
    const char *key = NULL;
    if (!node && !wv_property_named(c->speaker, wv_said(c, "node"), &node, &key))
        return false;
    if (wv_text_is(key, "shape"))
        return wv_add_modify(c, wv_target_of(node),
                             json_pack("{sn sn sn}", "shape", "amplitude", "frequency"));
    return (key || node->parent) &&
           wv_add_modify(c, wv_target_of(node), key ? json_pack("{sn}", key) : json_null());
}

bool wv_means_become(const wv_clause *c)
{
    const wv_node_ref *node = wv_node_named(c->speaker, wv_said(c, "node"));
    if (!node || wv_node_is(node->node, "group") || wv_node_is(node->node, "repeat"))
        return false;
    c->speaker->topic = wv_target_of(node);
    return wv_add_modify(c, wv_target_of(node), wv_mark_named(wv_said(c, "mark")));
}
