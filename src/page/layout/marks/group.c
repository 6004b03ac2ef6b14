/* GlyphWeaver's compositor container (section 4.1). A tie sets the distance from an anchor of one
 * child to an anchor of another. */
#include "core/base/random.h"
#include "media/canvas/transform.h"
#include "page/layout/anchors.h"
#include "page/layout/marks/shape.h"

#include <assert.h>

typedef struct member {
    int first, end;
    wv_vec2 origin, tip;
} member;

/* Lends the functions that work up to a drawing's end a shorter drawing. */
static wv_box extent_of(const wv_drawing *drawing, const member *m)
{
    return wv_items_extent(&(wv_drawing){.items = {drawing->items.items, m->end, 0}}, m->first,
                           false);
}

bool wv_compose_group(wv_composer *c, wv_reading *r, wv_mark_shape *shape)
{
    (void)shape;
    const wv_node *node = r->node;
    const wv_scope *scope = r->scope;
    wv_drawing *out = c->out;
    member *members =
        node->design->ties.count ? WV_NEW(&out->arena, member, node->children.count) : NULL;
    for (int i = 0; i < node->children.count; i++) {
        wv_scope own = *scope;
        own.seed = wv_hash_number((uint64_t)i, scope->seed);
        member m = {.first = out->items.count};
        if (!c->compose_child(c, node->children.items[i], &own, members ? &m.tip : NULL))
            return false;
        m.end = out->items.count;
        if (members)
            members[i] = m;
    }
    for (const wv_tie *tie = node->design->ties.items; members && tie != WV_END(node->design->ties);
         tie++) {
        assert(tie->child != tie->to && wv_max_int(tie->child, tie->to) < node->children.count);
        member *moved = &members[tie->child], *target = &members[tie->to];
        wv_vec2 offset = wv_sub(
            wv_add(wv_anchor_point(tie->at, extent_of(out, target), target->origin, target->tip),
                   tie->offset),
            wv_anchor_point(tie->anchor, extent_of(out, moved), moved->origin, moved->tip));
        int count = out->items.count;
        out->items.count = moved->end;
        wv_items_move(out, moved->first, offset);
        out->items.count = count;
        moved->origin = wv_add(moved->origin, offset);
        moved->tip = wv_add(moved->tip, offset);
    }
    return true;
}
