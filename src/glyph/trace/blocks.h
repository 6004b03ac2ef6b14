/* Small icons that were enlarged by repeating their pixels. */
#pragma once

#include "core/base/arena.h"
#include "core/base/image.h"

/* The picture before that, or else `image` itself. Pixel art, which has no anti-aliasing, stays
 * as it is: its squares are meant. */
void wv_undo_blocks(wv_arena *arena, const wv_image *image, wv_image *out);
