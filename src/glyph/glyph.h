/* An icon and its variables to a glyph. Lengths are millimetres. The pipeline is:
 *
 *   wv_icon_load()    once for each icon: traces it, and finds where waves and dashes can go
 *   wv_glyph_build()  once for each set of variables: runs the effect of every channel
 *   wv_glyph_scene()  lays the curves on pixels
 *   wv_draw()         solves for the colours between them
 *
 * family.h takes the last three steps for many glyphs at once. */
#pragma once

#include "glyph/effects/modulate.h"
#include "glyph/icon/icon.h"
#include "glyph/solve/edges.h"

#define WV_SMALLEST_GLYPH_SIZE 0.01 /* millimetres */
#define WV_DEFAULT_GLYPH_SIZE 50.0  /* as in the survey of Presnov and Kolb, section 5.1 */
#define WV_DEFAULT_GLYPH_PIXELS 512 /* likewise: their supplement, section 1.1 */

typedef struct wv_glyph {
    wv_curve_set curves; /* on the canvas: the icon's frame and the padding around it */
    wv_delivery delivery;
} wv_glyph;

/* Fails for a size or a variable that makes no sense. */
bool wv_glyph_check(const wv_variables *variables, double size, wv_error *error);

/* `size` is the longer side of the icon's frame. The glyph lives in `arena` and in `icon`. */
bool wv_glyph_build(wv_arena *arena, const wv_icon *icon, const wv_variables *variables,
                    double size, double padding, wv_glyph *out, wv_error *error);

/* The same glyph, sooner if the one that `memo` saw last has a like key. It may be NULL. */
bool wv_glyph_build_with(wv_arena *arena, wv_memo *memo, const wv_icon *icon,
                         const wv_variables *variables, double size, double padding, wv_glyph *out,
                         wv_error *error);
wv_memo_key wv_glyph_key(const wv_icon *icon, const wv_variables *variables, double size);

/* The canvas on whole pixels, `pixels` of them on its longer side, with the icon in the middle. */
bool wv_glyph_scene(const wv_glyph *glyph, int pixels, wv_scene *out, wv_error *error);
