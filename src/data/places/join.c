#include "data/places/join.h"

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
