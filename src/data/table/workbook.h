#pragma once

#include "data/table/table.h"

/* Fills a table that has its name and options from an XLSX or ODS file. The caller adds the name
 * to an error. */
bool wv_table_from_workbook(wv_bytes bytes, wv_table *table, wv_warnings *warnings,
                            wv_error *error);
