/* The usual PNG, which libdeflate unpacks faster than stb_image does. */
#pragma once

#include "core/base/image.h"
#include "media/files/file.h"

/* Fails for a file that is too large, cut short, or has a wrong checksum. Otherwise decodes it if
 * it is RGBA of 8 bits, not interlaced; for any other kind `out` stays empty. */
bool wv_png_read(wv_bytes bytes, wv_image *out, wv_error *error);
