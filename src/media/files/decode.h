/* Text files in any encoding, to UTF-8. */
#pragma once

#include "core/base/text.h"
#include "media/files/file.h"

/* Replaces `bytes` by their text without a byte-order mark. `encoding` NULL goes by the mark,
 * then takes UTF-8, and else guesses; `guessed`, unless NULL, then gets the guess's name. */
bool wv_decode_text(wv_arena *arena, wv_bytes *bytes, const char *encoding, const char **guessed,
                    wv_error *error);
