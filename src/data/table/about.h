#pragma once

#include "data/table/table.h"

/* Sets the heading and the publisher of a table with a header, from the lines round its rows. */
void wv_table_find_about(wv_table *table);
