/* Finds the column of a table and the property of a file's regions that share most keys. */
#pragma once

#include "data/geo/regions.h"
#include "data/places/gazetteer.h"
#include "data/table/table.h"

typedef struct wv_join_choice {
    const char *column, *layer, *property; /* `property` is NULL if nothing fits */
    int matches;
    const char *rival; /* a property that has as many of the keys, for other regions; or NULL */
} wv_join_choice;

/* `given` has what the user has chosen of column and layer. With a gazetteer, a column and a
 * property that name the same places in different ways will do, if no pair shares any key. */
wv_join_choice wv_find_join(const wv_region_survey *survey, wv_gazetteer *gazetteer,
                            const wv_table *table, const wv_rows *rows, wv_join_choice given);
