/* Where a table's rows are: in regions by a key, or at points. What the user leaves open is found.
 */
#pragma once

#include "data/geo/regions.h"
#include "data/places/gazetteer.h"
#include "data/table/table.h"

/* Each may be NULL. */
typedef struct wv_location_request {
    const char *regions; /* a file, or the name of a built-in set */
    const char *join;    /* COLUMN or COLUMN=PROPERTY */
    const char *layer, *lon, *lat;
    bool prefers_regions; /* where the table has both keys and coordinates */
    const char *table_path;
} wv_location_request;

typedef struct wv_location {
    const char *source; /* of the regions; NULL for points on the built-in land */
    wv_regions regions;
    const char *column, *property; /* NULL for points; a built-in set has no property */
    const char *lon, *lat;
    wv_gazetteer *gazetteer;
} wv_location;

/* `out` comes with its gazetteer. The table may get a column that combines two. */
bool wv_locate(wv_arena *arena, wv_table *table, const wv_rows *rows, wv_location_request request,
               wv_warnings *warnings, wv_location *out, wv_error *error);

/* The region of each of the table's rows, or -1, by a column. Only `rows` are looked at. */
int *wv_regions_of_rows(wv_arena *arena, wv_location *location, const wv_table *table, int column,
                        const wv_rows *rows);
