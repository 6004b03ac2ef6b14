#pragma once

#include "core/base/image.h"
#include "media/files/file.h"

/* A PNG, JPEG, WebP or SVG file, with its pixels in `arena`. */
bool wv_picture_read(wv_arena *arena, const char *path, wv_image *out, wv_error *error);
