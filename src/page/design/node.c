#include "page/design/node.h"

const wv_mark_traits wv_marks[WV_NODE_TYPES] = {
#define WV_MARK(id, compose, ...) {__VA_ARGS__},
#include "page/design/marks.def"
#undef WV_MARK
};

bool wv_glyph_repeats_rows(const wv_node_design *glyph)
{
    for (int i = 0; i < glyph->children.count; i++)
        if (wv_glyph_repeats_rows(glyph->children.items[i]))
            return true;
    return glyph->repeat.over_rows || glyph->repeat.by;
}

void wv_error_at(wv_error *error, const char *place, const char *key)
{
    if (place)
        wv_error_prefix(error, "%s%s%s", place, key ? "." : "", key ? key : "");
}
