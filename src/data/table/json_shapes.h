/* JSON tables that are not a list of objects. */
#pragma once

#include "data/table/wanted.h"

/* Replaces `*text` by the same table with one object on each line, if it is a list of lists below
 * a header, as the US Census sends; or, as pandas writes, an object of columns, one of rows, or one
 * with "columns" and "data". The keys of rows become column1. */
void wv_json_as_rows(wv_arena *arena, const wv_dictionary *wanted, wv_bytes *text);
