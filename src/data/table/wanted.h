/* The columns that a design names tell its table from the notes round it. */
#pragma once

#include "core/base/dictionary.h"
#include "data/table/table.h"

#include <jansson.h>

/* `out` starts as {0}. */
void wv_list_wanted(const wv_table_options *options, wv_dictionary *out);

/* How many of them a row names, or a JSON object has. */
int wv_count_wanted(const wv_dictionary *wanted, const wv_cells *grid, int row);
int wv_count_wanted_keys(const wv_dictionary *wanted, json_t *object);
