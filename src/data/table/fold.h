/* From a column for each year or day to a row for each. */
#pragma once

#include "data/table/table.h"

/* Replaces the run of columns that `range` names as FIRST..LAST by "key" and "value". */
bool wv_table_fold(wv_table *table, const char *range, wv_error *error);
