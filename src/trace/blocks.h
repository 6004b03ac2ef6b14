/* Small icons that were enlarged by repeating their pixels. */
#pragma once

#include "base/arena.h"
#include "base/image.h"

/* The picture before that, or else `image` itself. Pixel art, which has no anti-aliasing, stays
 * as it is: its squares are meant. False when memory ran out. */
bool wv_undo_blocks(wv_arena *arena, const wv_image *image, wv_image *out);
