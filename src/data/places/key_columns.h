/* Columns that may say where a row is. */
#pragma once

#include "core/base/dictionary.h"
#include "data/table/table.h"

#define WV_MOST_KEY_COLUMNS 80 /* the first ones are searched */

/* The different cells of a column that are not empty. `out` starts as {0}. */
void wv_list_keys(const wv_table *table, int column, const wv_rows *rows, wv_dictionary *out);

/* By its first cell. */
bool wv_holds_numbers(const wv_table *table, int column, const wv_rows *rows);

/* A column of texts, or of numbers whose name or form makes them codes and not amounts. */
bool wv_may_hold_keys(const wv_table *table, int column, const wv_rows *rows);

/* Finds a column. For A+B, unless there is one of that name, it adds one that holds both: a state's
 * number and a county's as one code, or two names with a comma between them. */
bool wv_find_key_column(wv_table *table, const char *name, int *column, wv_error *error);

/* By their usual names. False unless there are both. */
bool wv_find_coordinates(const wv_table *table, const char **lon, const char **lat);
