/* Tables as they are downloaded: gzipped, or in a ZIP archive beside files about them. */
#pragma once

#include "data/table/table.h"

/* Replaces *bytes by the table within, unless they are a table or a workbook already. The table has
 * its name and options. The caller adds the name to an error. */
bool wv_unpack_table(wv_arena *arena, wv_table *table, wv_bytes *bytes, wv_warnings *warnings,
                     wv_error *error);
