#include "data/places/identify.h"

#include "data/places/spelling.h"
#include "data/table/numbers.h"

#include <strings.h>

#define MOST_REGIONS 400      /* a file with more is not one of countries or states */
#define LEAST_KNOWN_SHARE 0.5 /* of a file's regions */
#define ONE_STATE_SHARE 0.85  /* of the keys, that a state's counties must explain */
#define FEWEST_COUNTIES 3     /* to tell their state by */
#define MOST_COUNTIES 300     /* more than any state has */

static void settle_shared_names(wv_gazetteer *gazetteer, const wv_string_list *keys,
                                const wv_territory **places)
{
    for (int k = 0; k < keys->count; k++) {
        const wv_shared_name *shared = wv_find_shared_name(keys->items[k]);
        bool has_usual = false, has_other = false;
        for (int i = 0; shared && i < keys->count; i++) {
            has_usual |= places[i] && strcmp(places[i]->key, shared->usual) == 0;
            has_other |= places[i] && strcmp(places[i]->key, shared->other) == 0;
        }
        if (has_other && !has_usual)
            places[k] = wv_find_place(gazetteer, WV_COUNTRY, shared->usual);
    }
}

/* The UN and others list the region of that name beside the country. */
static void settle_micronesia(const wv_string_list *keys, const wv_territory **places)
{
    for (int k = 0; k < keys->count; k++)
        for (int i = 0;
             places[k] && strcasecmp(keys->items[k], "Micronesia") == 0 && i < keys->count; i++)
            if (places[i] == places[k] && strcasecmp(keys->items[i], keys->items[k]) != 0)
                places[k] = NULL;
}

/* `places`, unless NULL, gets them. */
static int count_counties_in(wv_gazetteer *gazetteer, const wv_territory *state,
                             const wv_string_list *keys, int most_misses,
                             const wv_territory **places)
{
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    int found = 0;
    for (int k = 0; k < keys->count && k - found <= most_misses; k++) {
        const wv_territory *county =
            wv_find_place(gazetteer, WV_US_COUNTY,
                          wv_text_format(&scratch, "%s, %s", keys->items[k], state->key));
        found += county != NULL;
        if (places && county)
            places[k] = county;
    }
    return found;
}

static void settle_state(wv_gazetteer *gazetteer, const wv_string_list *keys,
                         const wv_territory **places)
{
    const wv_territory *only = NULL;
    int most_misses = (int)((1.0 - ONE_STATE_SHARE) * keys->count);
    for (const wv_territory *state = gazetteer->places.items; state != WV_END(gazetteer->places);
         state++) {
        if (state->kind != WV_US_STATE || count_counties_in(gazetteer, state, keys, most_misses,
                                                            NULL) < keys->count - most_misses)
            continue;
        if (only)
            return;
        only = state;
    }
    if (only)
        count_counties_in(gazetteer, only, keys, most_misses, places);
}

const wv_territory **wv_identify_keys(wv_arena *arena, wv_gazetteer *gazetteer, wv_place_kind kind,
                                      const wv_string_list *keys, bool takes_numbers)
{
    const wv_territory **places = WV_NEW(arena, const wv_territory *, keys->count + 1);
    int found = 0;
    for (int k = 0; k < keys->count; k++) {
        if (takes_numbers || !wv_looks_like_number(keys->items[k]))
            places[k] = wv_find_place(gazetteer, kind, keys->items[k]);
        found += places[k] != NULL;
    }
    if (kind == WV_COUNTRY) {
        settle_shared_names(gazetteer, keys, places);
        settle_micronesia(keys, places);
    }
    if (kind == WV_US_COUNTY && found == 0 && keys->count >= FEWEST_COUNTIES &&
        keys->count <= MOST_COUNTIES)
        settle_state(gazetteer, keys, places);
    return places;
}

bool wv_names_codes_of(const char *column, wv_place_kind kind)
{
    static const char *const words[WV_PLACE_KINDS][6] = {
        [WV_COUNTRY] = {"iso", "m49", "ccn3", "country"},
        [WV_GERMAN_STATE] = {"ags", "ars", "bundesland"},
        [WV_US_STATE] = {"fips", "geoid", "geo_id", "state"},
        [WV_US_COUNTY] = {"fips", "geoid", "geo_id", "county"}};
    for (const char *const *word = words[kind]; *word; word++) {
        const char *at = strcasestr(column, *word);
        /* Three letters are also found within other words, as in "cars". */
        if (at && (strlen(*word) > 3 || at == column || strchr(" _-.(", at[-1])))
            return true;
    }
    return false;
}

/* Returns how many different places a property names. */
static int identify_by(wv_arena *arena, wv_gazetteer *gazetteer, wv_place_kind kind,
                       const wv_regions *regions, int property, const wv_territory ***out)
{
    wv_string_list values = {0};
    wv_dictionary seen = {0};
    WV_DEFER(wv_dictionary_free, &seen);
    for (int r = 0; r < regions->list.count; r++)
        WV_PUSH(arena, &values, regions->list.items[r].values[property]);
    *out = wv_identify_keys(arena, gazetteer, kind, &values, false);
    for (int r = 0; r < values.count; r++)
        if ((*out)[r])
            wv_dictionary_add(&seen, (*out)[r]->key);
    return seen.texts.count;
}

static bool is_taken(const wv_regions *regions, const wv_territory *place)
{
    for (int r = 0; r < regions->list.count; r++)
        if (regions->list.items[r].place == place)
            return true;
    return false;
}

void wv_identify_regions(wv_gazetteer *gazetteer, wv_regions *regions)
{
    wv_arena scratch = {0};
    WV_DEFER(wv_arena_free, &scratch);
    int count = regions->list.count, most = 0;
    const wv_territory **best = NULL, **own = NULL;
    wv_place_kind best_kind = WV_COUNTRY;
    for (wv_place_kind kind = 0; count <= MOST_REGIONS && kind < WV_US_COUNTY; kind++) {
        for (int p = 0; p < regions->properties.count && most < count; p++) {
            int found = identify_by(&scratch, gazetteer, kind, regions, p, &own);
            if (found > most) {
                most = found;
                best = own;
                best_kind = kind;
            }
        }
    }
    if (!best || most < LEAST_KNOWN_SHARE * count)
        return;
    for (int r = 0; r < count; r++)
        regions->list.items[r].place = best[r];
    /* The others fill its gaps, where they are names or codes themselves. */
    for (int p = 0; p < regions->properties.count && most < count; p++) {
        bool is_usable = identify_by(&scratch, gazetteer, best_kind, regions, p, &own) >=
                         LEAST_KNOWN_SHARE * count;
        for (int r = 0; is_usable && r < count; r++)
            if (!regions->list.items[r].place && own[r] && !is_taken(regions, own[r]))
                regions->list.items[r].place = own[r];
    }
}
