#pragma once

#include "base/image.h"

/* Writes an sRGB PNG. `pixels_per_mm` sets its print size; 0 leaves that out. */
bool wv_png_write(const wv_image *image, double pixels_per_mm, const char *path, wv_error *error);
