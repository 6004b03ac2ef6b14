/* Steps that need to know which rows are of one place. */
#pragma once

#include "data/places/locate.h"
#include "page/binding/dataset.h"

typedef struct wv_row_places {
    wv_location *location; /* of the page's first map; or NULL */
    const char *column;    /* in its place, one that names each row; or NULL */
    const char *each;      /* rows of different pages stay apart */
} wv_row_places;

/* Aggregates and pivots a dataset that is started, as its design says. */
bool wv_merge_by_place(wv_dataset *dataset, wv_row_places places, wv_warnings *warnings,
                       wv_error *error);
