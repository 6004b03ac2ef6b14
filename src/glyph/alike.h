/* Finds the classes of a page that came out alike. */
#pragma once

#include "glyph/family.h"

/* Compares the built glyphs of one mark with each other, and warns in the name of `icon`. */
void wv_warn_of_alike_classes(wv_arena *arena, const wv_member *const *members, int count,
                              const char *icon, wv_warnings *warnings);
