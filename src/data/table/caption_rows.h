/* Rows among the data that speak of the columns, and hold no values. */
#pragma once

#include "data/table/table.h"

/* Takes out a row of units or descriptions below the header, and repeats of the header, as joined
 * files have them. Warns of each. */
void wv_drop_caption_rows(wv_table *table, wv_warnings *warnings);
