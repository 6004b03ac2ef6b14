/* Countries, states and counties by their codes and names. assets/places/README.md has the sources.
 */
#pragma once

#include "core/base/dictionary.h"
#include "core/base/language.h"
#include "media/files/file.h"

typedef enum wv_place_kind {
    WV_COUNTRY,
    WV_GERMAN_STATE,
    WV_US_STATE,
    WV_US_COUNTY,
    WV_PLACE_KINDS
} wv_place_kind;

typedef struct wv_territory {
    wv_place_kind kind;
    const char *key;          /* three letters of ISO 3166, the FIPS code, or the German number */
    const char *abbreviation; /* a county's is its bare name */
    const char *labels[WV_LANGUAGES];
    double population;                                 /* 0 if unknown */
    const char *groups, *codes, *names, *translations; /* each parted by | */
} wv_territory;

typedef struct wv_place_entry {
    const wv_territory *place; /* NULL where a text names several */
    int rank;                  /* an English name goes before a translation */
} wv_place_entry;

/* Starts as {0}, and reads what it needs when first asked. Not for several threads at once. */
typedef struct wv_gazetteer {
    wv_language language; /* of the names that regions get */
    WV_LIST(wv_territory) places;
    wv_dictionary texts[WV_PLACE_KINDS];
    WV_LIST(wv_place_entry) entries[WV_PLACE_KINDS]; /* one for each text */
    wv_arena arena, scratch;
} wv_gazetteer;

void wv_gazetteer_free(wv_gazetteer *gazetteer);
WV_RELEASES(wv_gazetteer_free, wv_gazetteer)

/* The one place that a code or a name stands for; or NULL. A county needs its state, after a comma.
 */
const wv_territory *wv_find_place(wv_gazetteer *gazetteer, wv_place_kind kind, const char *text);

bool wv_place_is_in(const wv_territory *place, const char *group);

/* A file of assets/places, unpacked. */
wv_bytes wv_read_place_file(wv_arena *arena, const char *name);
