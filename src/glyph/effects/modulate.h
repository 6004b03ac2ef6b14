/* Curves to curves: the effect of each channel in turn (Presnov and Kolb, section 4.2).
 * docs/glyphs.md has the method. */
#pragma once

#include "core/base/error.h"
#include "core/channels/variables.h"
#include "glyph/effects/memo.h"
#include "glyph/modulate/anatomy.h"
#include "glyph/modulate/delivery.h"

/* Lengths are in the units of the curves. No curve of the result crosses another or itself.
 * `memo` may be NULL; else the result lives in it too, until its next use. */
bool wv_modulate(wv_arena *arena, wv_memo *memo, const wv_outline *outline,
                 const wv_anatomy *anatomy, const wv_variables *variables, wv_curve_set *out,
                 wv_delivery *delivery, wv_error *error);
