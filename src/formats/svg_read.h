#pragma once

#include "base/file.h"
#include "base/image.h"

/* Rasterizes an SVG with `pixels` on its longer side. It can load no other file or address.
 * The caller adds the file's name to an error. */
bool wv_svg_rasterize(wv_bytes bytes, int pixels, wv_image *out, wv_error *error);
