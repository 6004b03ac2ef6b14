#include "page/design/design.h"

const wv_layout_traits wv_layouts[WV_LAYOUT_KINDS] = {
#define WV_LAYOUT(id, steps, ...) {__VA_ARGS__},
#include "page/design/layouts.def"
#undef WV_LAYOUT
};

int wv_compare_places(const void *a, const void *b)
{
    return strcmp(((const wv_given_place *)a)->key, ((const wv_given_place *)b)->key);
}

const wv_vec2 *wv_given_share(const wv_layout_design *layout, const char *key)
{
    if (layout->picture.places.count == 0)
        return NULL;
    const wv_given_place *found =
        bsearch(&(wv_given_place){key}, layout->picture.places.items,
                (size_t)layout->picture.places.count, sizeof *found, wv_compare_places);
    return found ? &found->share : NULL;
}
