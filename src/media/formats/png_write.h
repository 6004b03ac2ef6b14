#pragma once

#include "core/base/image.h"
#include "media/files/file.h"

/* With `from_cairo` the pixels are those of an opaque cairo surface, which saves a copy of a
 * large page. */
void wv_png_encode(wv_arena *scratch, const wv_image *image, bool from_cairo, double pixels_per_mm,
                   FILE *stream);

/* Writes an sRGB PNG. `pixels_per_mm` sets its print size; 0 leaves that out. */
bool wv_png_write(const wv_image *image, double pixels_per_mm, const char *path, wv_error *error);

/* For a data: URL. End it with g_free(). */
char *wv_png_base64(const wv_image *image);
