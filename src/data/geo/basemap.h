#pragma once

#include "core/base/image.h"
#include "core/base/text.h"
#include "core/base/vec2.h"

/* The part of a local GeoTIFF or MBTiles file that covers `bounds` in the projection `wkt`.
 * `image` comes with its size, and gets pixels in `arena`. `credit` gets the file's own, or NULL.
 */
bool wv_basemap_read(wv_arena *arena, const char *path, const char *wkt, wv_box bounds,
                     wv_image *image, const char **credit, wv_error *error);
