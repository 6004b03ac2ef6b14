/* An icon and its variables to a glyph. Lengths are millimetres. */
#pragma once

#include "glyph/icon/icon.h"
#include "glyph/modulate/modulate.h"

#include "glyph/solve/edges.h"

#define WV_DEFAULT_GLYPH_SIZE 50.0
#define WV_DEFAULT_GLYPH_PIXELS 512

typedef struct wv_glyph {
    wv_curve_set curves; /* on the canvas: the icon's frame and the padding around it */
    wv_delivery delivery;
} wv_glyph;

bool wv_check_range(const char *name, double value, double lowest, double highest, wv_error *error);
bool wv_check_variables(const wv_variables *v, double size, double padding, wv_error *error);

/* `size` is the longer side of the icon's frame. The glyph lives in `arena` and in `icon`. */
bool wv_glyph_build(wv_arena *arena, const wv_icon *icon, const wv_variables *variables,
                    double size, double padding, wv_glyph *out, wv_error *error);

/* The canvas on whole pixels, `pixels` of them on its longer side, with the icon in the middle. */
bool wv_glyph_scene(const wv_glyph *glyph, int pixels, wv_scene *out, wv_error *error);
