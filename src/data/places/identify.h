/* Which places a table's keys, or a file's regions, stand for. */
#pragma once

#include "data/geo/regions.h"
#include "data/places/gazetteer.h"

/* A place or NULL for each key. The keys help each other: beside the other Congo, "Congo" is clear,
 * and counties that are all of one state need not name it. Plain numbers count only if they are
 * known to be codes. */
const wv_territory **wv_identify_keys(wv_arena *arena, wv_gazetteer *gazetteer, wv_place_kind kind,
                                      const wv_string_list *keys, bool takes_numbers);

/* Whether a column's name says that its numbers are the official ones of such places. */
bool wv_names_codes_of(const char *column, wv_place_kind kind);

/* Gives regions their places, if most are countries or states by a name or a code of letters. */
void wv_identify_regions(wv_gazetteer *gazetteer, wv_regions *regions);
