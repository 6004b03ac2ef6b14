#pragma once

#include "base/arena.h"
#include "base/image.h"

/* A PNG, JPEG or SVG file, with its pixels in `arena`. */
bool wv_picture_read(wv_arena *arena, const char *path, wv_image *out, wv_error *error);
