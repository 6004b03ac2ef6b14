/* Eurostat's TSV files pack several columns into the first, as in unit,sex,geo\time, and put flags
 * after their numbers, as in "4.4 bu". */
#pragma once

#include "data/table/table.h"

/* Then tabs part its cells, for all its commas. */
bool wv_starts_like_eurostat(wv_bytes text);

/* Also once a spreadsheet has saved it in another way. */
bool wv_has_packed_column(const wv_cells *grid);

/* Gives each part a column. The packed one stays, as the last. */
bool wv_unpack_first_column(wv_cells *grid, wv_error *error);

/* Takes the flags off, in the columns where they cannot be units. */
void wv_strip_flags(wv_table *table, bool is_eurostat, wv_warnings *warnings);
