/* PNG and JPEG pictures. */
#pragma once

#include "base/file.h"
#include "base/image.h"

bool wv_is_png(wv_bytes bytes);
bool wv_is_jpeg(wv_bytes bytes);

/* Turns a JPEG upright as its EXIF data says. The caller adds the file's name to an error. */
bool wv_raster_decode(wv_bytes bytes, wv_image *out, wv_error *error);
