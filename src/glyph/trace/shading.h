#pragma once

#include "core/base/error.h"
#include "core/curve/curve_set.h"
#include "glyph/trace/segmentation.h"

/* Adds open curves inside the regions that are not flat: first along edges that fade out, then,
 * round by round, where the rendered curves differ most from the picture. None crosses another.
 * `set` is in the picture's pixels. */
bool wv_add_shading(wv_arena *arena, const wv_segmentation *s, wv_curve_set *set, wv_error *error);
