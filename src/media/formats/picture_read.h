#pragma once

#include "core/base/image.h"
#include "media/files/file.h"

#define WV_MAX_PICTURE_BYTES ((size_t)64 << 20)

/* A PNG, JPEG, WebP or SVG, which loads no other file. The caller adds its name to an error. */
bool wv_picture_decode(wv_bytes bytes, wv_image *out, wv_error *error);

/* Such a file, with its pixels in `arena`. */
bool wv_picture_read(wv_arena *arena, const char *path, wv_image *out, wv_error *error);
