#pragma once

#include "data/table/wanted.h"

/* Which of several lists of rows to take, and which there were. */
typedef struct wv_json_lists {
    wv_arena *arena;
    const wv_dictionary *wanted;
    const char *named; /* or NULL */
    wv_string_list names;
    const char *taken;
} wv_json_lists;

/* An array of objects, something that holds one, or JSON Lines. The last row gets the keys. */
bool wv_read_json_rows(wv_bytes text, wv_json_lists *lists, wv_cells *out, wv_error *error);
