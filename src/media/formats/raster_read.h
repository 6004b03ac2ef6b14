/* PNG, JPEG and WebP pictures. */
#pragma once

#include "core/base/image.h"
#include "media/files/file.h"

#define WV_MAX_PICTURE_BYTES ((size_t)64 << 20)

bool wv_is_raster(wv_bytes bytes);

/* Turns a JPEG upright as its EXIF data says, and takes the first frame of an animation.
 * The caller adds the file's name to an error. */
bool wv_raster_decode(wv_bytes bytes, wv_image *out, wv_error *error);
