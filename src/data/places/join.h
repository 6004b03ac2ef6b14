/* Matches a table's keys to regions. */
#pragma once

#include "data/geo/regions.h"

/* For each key the index of its region, or -1. A key that has no exact match may differ in
 * letter case, and then in accents, punctuation or leading zeros, if just one region fits. */
int *wv_join_keys(wv_arena *arena, const wv_string_list *keys, const wv_regions *regions);
