#include "data/places/join_warnings.h"

#include "data/places/spelling.h"

#define DOUBTFUL_SHARE 0.5 /* of the keys, and of the regions too, that is matched */
#define RARE_SHARE 0.15    /* of the regions: if more have several features, that is meant */
#define LIST_BYTES 400

const char *wv_key_of_region(const wv_region *region)
{
    return !*region->key && region->place ? region->place->key : region->key;
}

static void warn_of_shared_name(const wv_location *location, const char *table, const char *key,
                                int region, wv_warnings *warnings)
{
    const wv_shared_name *shared = wv_find_shared_name(key);
    const wv_territory *first = location->regions.list.items[0].place;
    if (!shared || (first && first->kind != WV_COUNTRY))
        return;
    const char
        *usual = wv_find_place(location->gazetteer, WV_COUNTRY, shared->usual)->labels[WV_ENGLISH],
        *other = wv_find_place(location->gazetteer, WV_COUNTRY, shared->other)->labels[WV_ENGLISH];
    wv_warn(warnings, "%s: \"%s\" is doubtful, since it may be %s or %s, and %s%s; write %s or %s",
            table, key, usual, other, region < 0 ? "is not drawn" : "was joined to ",
            region < 0 ? "" : wv_key_of_region(&location->regions.list.items[region]),
            shared->usual, shared->other);
}

/* Such as a town and the county round it. */
static void warn_of_namesakes(wv_arena *arena, const wv_location *location, const bool *has_row,
                              wv_warnings *warnings)
{
    const wv_regions *regions = &location->regions;
    wv_string_list names = {0};
    int count = 0;
    for (int r = 0; !regions->builtin && r < regions->list.count; r++) {
        const wv_region *region = &regions->list.items[r];
        count += region->features > 1;
        if (region->features > 1 && has_row[r] && !strpbrk(region->key, "0123456789"))
            WV_PUSH(arena, &names, wv_text_format(arena, "\"%s\"", region->key));
    }
    char list[LIST_BYTES];
    if (names.count > 0 && count <= RARE_SHARE * regions->list.count)
        wv_warn(warnings,
                "%s: the join is doubtful: several features have the name %s, and were drawn as "
                "one region; if they are different places, join by their codes",
                location->source, wv_text_join(list, sizeof list, names.items, names.count));
}

void wv_warn_of_join(const wv_location *location, const char *table, const wv_string_list *keys,
                     const int *region_of_key, wv_warnings *warnings)
{
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    const wv_regions *regions = &location->regions;
    bool *has_row = WV_NEW(&arena, bool, regions->list.count), is_told = regions->builtin != NULL;
    wv_string_list lost = {0}, empty = {0};
    char list[LIST_BYTES];
    for (int k = 0; k < keys->count; k++) {
        const char *key = keys->items[k];
        int region = region_of_key[k];
        warn_of_shared_name(location, table, key, region, warnings);
        if (region < 0) {
            WV_PUSH(&arena, &lost, *key ? wv_text_format(&arena, "\"%s\"", key) : "(blank)");
            continue;
        }
        has_row[region] = true;
        const char *own = wv_key_of_region(&regions->list.items[region]);
        if (!is_told && (is_told = strcmp(key, own) != 0))
            wv_warn(
                warnings,
                "%s: some keys were joined in spite of their spelling, such as \"%s\" to \"%s\"",
                table, key, own);
    }
    for (int r = 0; r < regions->list.count; r++) {
        const wv_region *region = &regions->list.items[r];
        const char *name =
            regions->builtin ? region->place->labels[WV_ENGLISH] : wv_key_of_region(region);
        if (!has_row[r] && !region->is_optional)
            WV_PUSH(&arena, &empty, *name ? wv_text_format(&arena, "\"%s\"", name) : "(blank)");
    }
    warn_of_namesakes(&arena, location, has_row, warnings);
    if (lost.count > 0)
        wv_warn(warnings, "%s: %d key%s in \"%s\" %s no region, and %s not drawn: %s", table,
                lost.count, lost.count == 1 ? "" : "s", location->column,
                lost.count == 1 ? "has" : "have", lost.count == 1 ? "is" : "are",
                wv_text_join(list, sizeof list, lost.items, lost.count));
    if (empty.count > 0)
        wv_warn(warnings, "%s: %d region%s no row: %s", location->source, empty.count,
                empty.count == 1 ? " has" : "s have",
                wv_text_join(list, sizeof list, empty.items, empty.count));
    if (lost.count > DOUBTFUL_SHARE * keys->count &&
        empty.count > DOUBTFUL_SHARE * regions->list.count)
        wv_warn(warnings,
                "%s: the join is doubtful: only %d of %d keys have a region, and they may fit by "
                "chance; check the column and the regions",
                table, keys->count - lost.count, keys->count);
}
