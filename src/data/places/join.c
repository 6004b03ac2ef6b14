#include "data/places/join.h"

#include "data/places/identify.h"

#include <assert.h>

#define AMBIGUOUS (-2)

static const char *key_at(wv_arena *arena, const char *key, int looseness)
{
    return looseness ? wv_fold_text(arena, key, looseness > 1) : key;
}

static void join_at(const wv_string_list *keys, const wv_regions *regions, int looseness, int *out)
{
    wv_dictionary known = {0};
    WV_DEFER(wv_dictionary_free, &known);
    wv_int_list owners = {0};
    for (int r = 0; r < regions->list.count; r++) {
        const char *key = key_at(&known.arena, regions->list.items[r].key, looseness);
        int number = wv_dictionary_add(&known, key);
        assert(number >= 0 && number <= owners.count);
        if (number < owners.count)
            owners.items[number] = AMBIGUOUS;
        else
            WV_PUSH(&known.arena, &owners, r);
    }
    for (int k = 0; k < keys->count; k++) {
        const char *key = out[k] < 0 ? key_at(&known.arena, keys->items[k], looseness) : "";
        int number = *key ? wv_dictionary_find(&known, key) : -1;
        assert(number < owners.count);
        if (number >= 0 && owners.items[number] != AMBIGUOUS)
            out[k] = owners.items[number];
    }
}

int *wv_join_keys(wv_arena *arena, const wv_string_list *keys, const wv_regions *regions)
{
    int *out = WV_NEW(arena, int, keys->count + 1);
    for (int k = 0; k < keys->count; k++)
        out[k] = -1;
    for (int looseness = 0; looseness <= 2; looseness++)
        join_at(keys, regions, looseness, out);
    return out;
}

int *wv_join_places(wv_arena *arena, wv_gazetteer *gazetteer, const wv_string_list *keys,
                    const char *column, wv_regions *regions)
{
    int *out = wv_join_keys(arena, keys, regions), missed = 0;
    for (int k = 0; k < keys->count; k++)
        missed += out[k] < 0;
    if (missed == 0)
        return out;
    if (!regions->builtin)
        wv_identify_regions(gazetteer, regions);
    int *region_of_place =
        WV_NEW(arena, int, gazetteer->places.count + 1); /* plus 1; or AMBIGUOUS */
    const wv_territory *any = NULL;
    for (int r = 0; r < regions->list.count; r++) {
        if (!regions->list.items[r].place)
            continue;
        any = regions->list.items[r].place;
        int *own = &region_of_place[any - gazetteer->places.items];
        *own = *own ? AMBIGUOUS : r + 1;
    }
    const wv_territory **places =
        any ? wv_identify_keys(arena, gazetteer, any->kind, keys,
                               regions->builtin || wv_names_codes_of(column, any->kind))
            : NULL;
    for (int k = 0; places && k < keys->count; k++)
        if (out[k] < 0 && places[k])
            out[k] = wv_max_int(-1, region_of_place[places[k] - gazetteer->places.items] - 1);
    return out;
}
