#pragma once

#include "media/files/json.h"
#include "page/design/data.h"

/* A design's "data"; NULL gives one row without columns. The result points into `json`. */
bool wv_read_data(wv_arena *arena, const json_t *json, wv_data_design *out, wv_error *error);

/* The "where" and "filter" of `owner`. */
wv_selection_design wv_read_selection(wv_arena *arena, const json_t *owner);

/* Its "op" and "weight", for the column at `field_key`. */
wv_summary_design wv_read_summary(const json_t *json, const char *field_key);

/* Notes which of the file's own columns a design names, as far as that shows without a table. */
void wv_read_wanted_columns(wv_arena *arena, const json_t *design, wv_data_design *data);
