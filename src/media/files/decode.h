/* Text files in any encoding, to UTF-8. */
#pragma once

#include "core/base/text.h"
#include "media/files/file.h"

/* Replaces `bytes` by their text without a byte-order mark. `encoding` NULL goes by the mark,
 * then takes UTF-8, and else guesses. `doubt` then gets a warning, to follow the file's name; where
 * it is NULL, stray bytes in UTF-8 are an error. */
bool wv_decode_text(wv_arena *arena, wv_bytes *bytes, const char *encoding, const char **doubt,
                    wv_error *error);

/* Many short texts at once, since one says little of its encoding. Valid UTF-8 is no accident, so
 * `declared`, which may be NULL, counts only for other bytes. */
void wv_decode_together(wv_arena *arena, const char *declared, wv_string_list *texts);
