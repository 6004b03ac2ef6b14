#pragma once

#include "data/places/locate.h"

/* Of keys and regions that stay unmatched, and of what makes a join doubtful. */
void wv_warn_of_join(const wv_location *location, const char *table, const wv_string_list *keys,
                     const int *region_of_key, wv_warnings *warnings);

/* For messages and reports: its key, or where it has none its place's. */
const char *wv_key_of_region(const wv_region *region);
