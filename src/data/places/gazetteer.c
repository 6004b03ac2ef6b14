#include "data/places/gazetteer.h"

#include "data/places/spelling.h"
#include "media/files/embedded.h"
#include "media/files/gzip.h"

#include <assert.h>
#include <stdlib.h>

#define LARGEST_FILE ((size_t)16 << 20)
#define LONGEST_NAME 200 /* bytes; a longer text is no place's */
#define STATE_DIGITS 2   /* with which a county's code starts */

enum {
    OWN_NAME,
    TRANSLATION
};

wv_bytes wv_read_place_file(wv_arena *arena, const char *name)
{
    const wv_embedded_file *file =
        wv_embedded_find(wv_text_format(arena, "assets/places/%s.gz", name));
    wv_bytes bytes = {0};
    assert(file);
    wv_gunzip(arena, (wv_bytes){file->bytes, file->size}, LARGEST_FILE, &bytes, NULL);
    return bytes;
}

static void read_places(wv_gazetteer *g)
{
    static const char *const kinds[WV_PLACE_KINDS] = {"country", "germany-state", "us-state",
                                                      "us-county"};
    for (char *rest = (char *)wv_read_place_file(&g->arena, "names.tsv").data; *rest;) {
        char *line = strsep(&rest, "\n");
        wv_territory place = {0};
        for (const char *kind = strsep(&line, "\t");
             place.kind + 1 < WV_PLACE_KINDS && strcmp(kind, kinds[place.kind]) != 0;)
            place.kind++;
        place.key = strsep(&line, "\t");
        place.abbreviation = strsep(&line, "\t");
        place.population = (double)strtoll(strsep(&line, "\t"), NULL, 10);
        for (int language = 0; language < WV_LANGUAGES; language++) {
            const char *label = strsep(&line, "\t");
            place.labels[language] = *label ? label : place.labels[WV_ENGLISH];
        }
        place.groups = strsep(&line, "\t");
        place.codes = strsep(&line, "\t");
        place.names = strsep(&line, "\t");
        place.translations = line;
        WV_PUSH(&g->arena, &g->places, place);
    }
}

static void add_text(wv_gazetteer *g, const char *text, const wv_territory *place, int rank)
{
    int number = wv_dictionary_add(&g->texts[place->kind], text);
    if (number == g->entries[place->kind].count)
        WV_PUSH(&g->arena, &g->entries[place->kind], (wv_place_entry){place, rank});
    wv_place_entry *entry = &g->entries[place->kind].items[number];
    if (rank < entry->rank)
        *entry = (wv_place_entry){place, rank};
    else if (rank == entry->rank && entry->place != place)
        entry->place = NULL;
}

static void add_list(wv_gazetteer *g, const char *list, const wv_territory *place, int rank,
                     bool by_words)
{
    for (char *rest = wv_text_copy(&g->arena, list, strlen(list)); rest && *rest;) {
        const char *text = strsep(&rest, "|");
        add_text(g, wv_fold_text(&g->arena, text, true), place, rank);
        if (by_words)
            add_text(g, wv_words_of_name(&g->arena, text), place, rank);
    }
}

/* Baltimore is both a county and a city, so alone it is neither. */
static void add_county(wv_gazetteer *g, const wv_territory *county)
{
    bool is_city = wv_is_city_code(county->key);
    const char *bare = wv_text_format(&g->arena, "%.*s %s", STATE_DIGITS, county->key,
                                      wv_fold_county(&g->arena, county->abbreviation));
    add_text(g, bare, county, OWN_NAME);
    add_text(g, wv_text_format(&g->arena, "%s%s", bare, is_city ? "city" : " county"), county,
             OWN_NAME);
}

static void index_kind(wv_gazetteer *g, wv_place_kind kind)
{
    if (g->places.count == 0)
        read_places(g);
    for (const wv_territory *place = g->places.items; place != WV_END(g->places); place++) {
        if (place->kind != kind)
            continue;
        add_list(g, place->key, place, OWN_NAME, false);
        add_list(g, place->codes, place, OWN_NAME, false);
        if (kind == WV_US_COUNTY) {
            add_county(g, place);
            continue;
        }
        add_list(g, place->names, place, OWN_NAME, true);
        add_list(g, place->translations, place, TRANSLATION, false);
        for (int language = 0; language < WV_LANGUAGES; language++)
            add_list(g, place->labels[language], place,
                     language == WV_ENGLISH ? OWN_NAME : TRANSLATION, language == WV_ENGLISH);
    }
}

static const wv_territory *look_up(wv_gazetteer *g, wv_place_kind kind, const char *folded)
{
    if (g->entries[kind].count == 0)
        index_kind(g, kind);
    int number = *folded ? wv_dictionary_find(&g->texts[kind], folded) : -1;
    return number >= 0 ? g->entries[kind].items[number].place : NULL;
}

/* As in "Autauga County, Alabama", "Autauga, Alabama, US" or "Autauga, AL". */
static const wv_territory *find_county(wv_gazetteer *g, wv_arena *scratch, const char *text)
{
    const char *comma = strchr(text, ',');
    const char *state_name = comma ? wv_text_copy(scratch, comma + 1, strcspn(comma + 1, ",")) : "";
    const wv_territory *state = look_up(g, WV_US_STATE, wv_fold_text(scratch, state_name, true));
    if (!state)
        return NULL;
    const char *name = wv_fold_county(scratch, wv_text_copy(scratch, text, (size_t)(comma - text)));
    const wv_territory *found =
        look_up(g, WV_US_COUNTY, wv_text_format(scratch, "%s %s", state->key, name));
    int length = wv_length_without_rank(name);
    return found || length == 0
               ? found
               : look_up(g, WV_US_COUNTY,
                         wv_text_format(scratch, "%s %.*s county", state->key, length, name));
}

static const wv_territory *find_plainly(wv_gazetteer *g, wv_arena *scratch, wv_place_kind kind,
                                        const char *text)
{
    if (kind == WV_COUNTRY && wv_find_shared_name(text))
        return NULL;
    const wv_territory *found = look_up(g, kind, wv_fold_text(scratch, text, true));
    return found                  ? found
           : kind == WV_US_COUNTY ? find_county(g, scratch, text)
                                  : look_up(g, kind, wv_words_of_name(scratch, text));
}

const wv_territory *wv_find_place(wv_gazetteer *g, wv_place_kind kind, const char *text)
{
    wv_arena *scratch = &g->scratch;
    wv_arena_reset(scratch);
    if (strlen(text) > LONGEST_NAME)
        return NULL;
    const char *remark = NULL;
    const wv_territory *found = find_plainly(g, scratch, kind, text);
    if (found)
        return found;
    const char *bare =
        wv_without_remarks(scratch, text, kind == WV_US_STATE || kind == WV_US_COUNTY, &remark);
    found = strcmp(bare, text) != 0 ? find_plainly(g, scratch, kind, bare) : NULL;
    /* China (Taiwan) is not China. */
    const wv_territory *other = found && remark ? find_plainly(g, scratch, kind, remark) : NULL;
    return other && other != found ? NULL : found;
}

bool wv_place_is_in(const wv_territory *place, const char *group)
{
    return strstr(place->groups, group) != NULL;
}

void wv_gazetteer_free(wv_gazetteer *gazetteer)
{
    for (int kind = 0; kind < WV_PLACE_KINDS; kind++)
        wv_dictionary_free(&gazetteer->texts[kind]);
    wv_arena_free(&gazetteer->arena);
    wv_arena_free(&gazetteer->scratch);
    *gazetteer = (wv_gazetteer){0};
}
