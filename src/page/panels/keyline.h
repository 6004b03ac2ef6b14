/* Waves on an edge as light or as dark as the page cannot be read, so such a glyph gets a thin
 * line round it. */
#pragma once

#include "glyph/icon/icon.h"
#include "media/canvas/theme.h"

#define WV_KEYLINE_WIDTH 0.16 /* millimetres, outside the glyph */

bool wv_needs_keyline(const wv_icon *icon, const wv_theme *theme);
