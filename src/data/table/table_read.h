/* Reads a table as people save it; docs/tables.md lists what is understood. */
#pragma once

#include "data/table/table.h"

/* `path` "-" is standard input. Whether it succeeds or not, end *out with wv_table_free(). */
bool wv_table_read(const char *path, wv_table_options options, wv_warnings *warnings, wv_table *out,
                   wv_error *error);

/* The same from memory; `name` is for messages. */
bool wv_table_parse(wv_bytes bytes, const char *name, wv_table_options options,
                    wv_warnings *warnings, wv_table *out, wv_error *error);
