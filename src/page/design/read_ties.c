/* GlyphWeaver's relationships between siblings (section 4.1). It solves them as equations; here a
 * child has one tie at most, so a topological sort is enough. */
#include "page/design/read_ties.h"

#include <assert.h>
#include <string.h>

wv_anchor wv_read_anchor(const json_t *object, const char *key, wv_anchor fallback)
{
    static const char *const names[WV_ANCHORS] = {[WV_ORIGIN] = "origin",
                                                  [WV_CENTER] = "center",
                                                  [WV_TOP] = "top",
                                                  [WV_BOTTOM] = "bottom",
                                                  [WV_LEFT_SIDE] = "left",
                                                  [WV_RIGHT_SIDE] = "right",
                                                  [WV_TOP_LEFT] = "top-left",
                                                  [WV_TOP_RIGHT] = "top-right",
                                                  [WV_BOTTOM_LEFT] = "bottom-left",
                                                  [WV_BOTTOM_RIGHT] = "bottom-right",
                                                  [WV_TIP] = "tip"};
    return (wv_anchor)wv_json_choice_at(object, key, names, WV_ANCHORS, (int)fallback);
}

typedef struct member {
    const char *id;
    wv_tie tie;
    enum {
        FREE,
        TIED,
        VISITING,
        ORDERED
    } state;
} member;

static bool find_member(wv_arena *arena, const member *members, int count, const char *id, int *out,
                        wv_error *error)
{
    wv_string_list ids = {0};
    int matches = 0;
    for (int i = 0; i < count; i++) {
        if (members[i].id && strcmp(members[i].id, id) == 0) {
            *out = i;
            matches++;
        }
    }
    for (int i = 0; matches == 0 && i < count; i++)
        if (members[i].id)
            WV_PUSH(arena, &ids, members[i].id);
    char list[400];
    if (matches == 0)
        return WV_FAIL(error, WV_ERROR_CONTENT,
                       "a tie names \"%s\", but the ids of the group's children are: %s", id,
                       ids.count ? wv_text_join(list, sizeof list, ids.items, ids.count)
                                 : "(none)");
    return matches == 1 ||
           WV_FAIL(error, WV_ERROR_CONTENT, "%d children have the id \"%s\"; give each its own",
                   matches, id);
}

static bool fail_for_cycle(const member *members, int first, wv_error *error)
{
    char names[600] = "";
    size_t used = 0;
    for (int at = first; used < sizeof names && (used == 0 || at != first); at = members[at].tie.to)
        used += (size_t)snprintf(names + used, sizeof names - used, "\"%s\" to ", members[at].id);
    return WV_FAIL(error, WV_ERROR_CONTENT, "the ties run in a cycle, %s\"%s\"; remove one of them",
                   names, members[first].id);
}

/* Walks from a child to one that is placed already, and adds the ties on the way, last first. */
static bool order_from(wv_arena *arena, member *members, int first, wv_node_design *group,
                       wv_error *error)
{
    wv_int_list chain = {0};
    int at = first;
    for (; members[at].state == TIED; at = members[at].tie.to) {
        members[at].state = VISITING;
        WV_PUSH(arena, &chain, at);
    }
    if (members[at].state == VISITING)
        return fail_for_cycle(members, at, error);
    while (chain.count > 0) {
        member *next = &members[chain.items[--chain.count]];
        next->state = ORDERED;
        WV_PUSH(arena, &group->ties, next->tie);
    }
    return true;
}

bool wv_read_ties(wv_arena *arena, const json_t *owner, wv_node_design *group, wv_error *error)
{
    const json_t *children = json_object_get(owner, "children"),
                 *ties = json_object_get(owner, "ties");
    int count = (int)json_array_size(children);
    member *members = WV_NEW(arena, member, count);
    for (int i = 0; i < count; i++)
        members[i].id = wv_json_text_at(json_array_get(children, (size_t)i), "id");
    for (size_t i = 0; i < json_array_size(ties); i++) {
        const json_t *json = json_array_get(ties, i);
        wv_tie tie = {.anchor = wv_read_anchor(json, "anchor", WV_CENTER),
                      .at = wv_read_anchor(json, "at", WV_CENTER),
                      .offset = wv_read_offset(json, "offset")};
        if (!find_member(arena, members, count, wv_json_text_at(json, "node"), &tie.child, error) ||
            !find_member(arena, members, count, wv_json_text_at(json, "to"), &tie.to, error))
            return false;
        member *own = &members[tie.child];
        if (own->state == TIED)
            return WV_FAIL(
                error, WV_ERROR_CONTENT,
                "the ties conflict: \"%s\" is tied both to \"%s\" and to \"%s\"; keep one", own->id,
                members[own->tie.to].id, members[tie.to].id);
        *own = (member){own->id, tie, TIED};
    }
    for (int i = 0; i < count; i++)
        if (!order_from(arena, members, i, group, error))
            return false;
    assert(group->ties.count == (int)json_array_size(ties));
    return true;
}
