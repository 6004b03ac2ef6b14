/* The colour functions of CSS Color 4, most of which librsvg does not know. */
#pragma once

#include "core/base/color.h"

#include <stddef.h>

/* Whether the `length` bytes of `name` are rgb, hsl, hwb, lab, oklch, color, color-mix or such. */
bool wv_css_is_color_function(const char *name, size_t length);

/* Reads one such call, a name or a hex colour. The result is not premultiplied, and is clipped
 * to sRGB as browsers clip it. */
bool wv_css_color_parse(const char *text, wv_color *out);
