/* A part of a picture, at any magnification. */
#pragma once

#include "glyph/solve/renderer.h"

/* As wv_draw(), but the curves outside the scene's pixels keep their effect, so colours do not
 * shift as the scene moves. What lies off the set's canvas stays transparent. */
bool wv_draw_part(wv_renderer *renderer, const wv_scene *scene, wv_image *out, wv_error *error);
