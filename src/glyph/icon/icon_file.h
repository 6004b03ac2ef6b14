#pragma once

#include "glyph/trace/trace.h"

#define WV_MAX_ICON_BYTES ((size_t)256 << 20)

/* The curves of a PNG, JPEG, WebP or SVG file, of a part of one as in "sprites.svg#house", or of a
 * built-in icon, in its own frame and pixels.
 * A curve file without a transparent outside is drawn and traced. */
bool wv_icon_read_curves(wv_arena *arena, const char *path_or_name, wv_trace_options options,
                         wv_curve_set *out, wv_error *error);
