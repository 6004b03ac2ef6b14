#pragma once

#include "data/table/table.h"

/* Sets the columns and rows from the grid. The caller adds the table's name to an error. */
bool wv_table_find_header(wv_table *table, wv_warnings *warnings, wv_error *error);
