#pragma once

#include "glyph/trace/picture.h"

/* Gives `mark` to every pixel that pixels of the border's mark connect with the border. */
void wv_flood_from_border(wv_arena *arena, const wv_picture *picture, uint8_t *marks, uint8_t mark);
