/* Soft shadows and glows, which would take the waves that are meant for the body. */
#pragma once

#include "glyph/trace/picture.h"

/* Clears those that lie around or beside a sharp body; unless the picture `is_soft`, also
 * those that it does not touch. `share` gets their part of all ink. */
void wv_clear_shadows(wv_arena *arena, wv_picture *picture, bool is_soft, double *share);
