/* gzip files in memory, through libdeflate. */
#pragma once

#include "media/files/file.h"

bool wv_is_gzip(wv_bytes bytes);

/* Fails past `limit` bytes. The caller adds the file's name to an error. */
bool wv_gunzip(wv_arena *arena, wv_bytes bytes, size_t limit, wv_bytes *out, wv_error *error);
