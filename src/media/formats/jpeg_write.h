#pragma once

#include "core/base/arena.h"
#include "core/base/image.h"

#include <stdio.h>

/* Of an opaque image whose pixels are cairo's. A failed write shows in the stream's state. */
void wv_jpeg_encode(wv_arena *scratch, const wv_image *image, double pixels_per_mm, FILE *stream);
