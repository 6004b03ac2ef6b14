/* Which legacy encoding a text is in. */
#pragma once

#include "media/files/file.h"

#define WV_WESTERN_CODE_PAGE "Windows-1252"

/* A name for iconv. */
const char *wv_guess_code_page(wv_arena *arena, wv_bytes bytes);

/* Windows adds characters to the standard that a file is said to be in; else `encoding` itself. */
const char *wv_wider_code_page(const char *encoding);
