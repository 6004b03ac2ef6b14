/* The US Census Bureau's tables have codes where a value is missing or beyond their range. */
#pragma once

#include "data/table/table.h"

/* If it is such a table, empties the missing values and leaves only the bound of "250,000+". */
void wv_read_census_codes(wv_table *table, wv_warnings *warnings);
