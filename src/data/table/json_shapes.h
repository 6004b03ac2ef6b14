/* JSON tables that are not a list of objects. */
#pragma once

#include "media/files/file.h"

/* Replaces `*text` by the same table with one object on each line, if it is a list of lists below
 * a header, as the US Census sends; an object of columns; or one with "columns" and "data", as
 * pandas writes those two. */
void wv_json_as_rows(wv_arena *arena, wv_bytes *text);
