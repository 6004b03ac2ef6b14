/* Finds the built-in boundaries that a table is about, and its column for them. */
#pragma once

#include "data/places/builtin.h"
#include "data/table/table.h"

typedef struct wv_builtin_choice {
    const wv_builtin *set; /* NULL if nothing fits */
    const char *column;
    int places, keys;
    const wv_builtin *rival; /* another that fits as well; or NULL */
} wv_builtin_choice;

/* `given` has what the user has chosen of set and column. */
wv_builtin_choice wv_find_builtin_for(wv_gazetteer *gazetteer, wv_table *table, const wv_rows *rows,
                                      wv_builtin_choice given);

/* Warns where another column names a row's place too, and as a different one. */
void wv_warn_of_disagreement(wv_gazetteer *gazetteer, const wv_table *table, const wv_rows *rows,
                             int column, wv_place_kind kind, wv_warnings *warnings);
