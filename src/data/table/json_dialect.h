/* What programs and people write beyond the JSON standard, and what jansson cannot hold. */
#pragma once

#include "media/files/file.h"

/* The bytes of white space and comments at the start of `text`. */
size_t wv_json_blank_length(wv_bytes text);

/* The text as plain JSON, line for line. Comments and trailing commas go, and NaN becomes null.
 * Infinity and numbers past 64 bits become texts, which keeps every digit of a key. */
wv_bytes wv_plain_json(wv_arena *arena, wv_bytes text);
