/* Matches a table's keys to regions. */
#pragma once

#include "data/geo/regions.h"
#include "data/places/gazetteer.h"

/* For each key the index of its region, or -1. A key that has no exact match may differ in
 * letter case, and then in accents, punctuation or leading zeros, if just one region fits. */
int *wv_join_keys(wv_arena *arena, const wv_string_list *keys, const wv_regions *regions);

/* The same, and then by the places that keys and regions stand for, so that an alias, a translation
 * or another code will do. `column` is the keys'. */
int *wv_join_places(wv_arena *arena, wv_gazetteer *gazetteer, const wv_string_list *keys,
                    const char *column, wv_regions *regions);
