/* An icon and its variables to a glyph. Lengths are millimetres. */
#pragma once

#include "glyph/icon.h"
#include "modulate/modulate.h"
#include "perceive/levels.h"
#include "solve/edges.h"

#define WV_DEFAULT_GLYPH_SIZE 50.0
#define WV_DEFAULT_GLYPH_PIXELS 512

/* Sets a channel to a level, counted from 1, that it has. The inner colours' ramp is divided
 * into `color_count` colours. */
void wv_variables_set_level(wv_variables *variables, const wv_levels *levels, wv_channel channel,
                            int level, int color_count);

/* Gives each variable whose partner is set its middle level. */
void wv_variables_complete(wv_variables *variables, const wv_levels *levels);

/* Room for a wave of the largest level, or of `amplitude`, that has shifted all the way out. */
double wv_default_padding(const wv_levels *levels, double amplitude);

typedef struct wv_glyph {
    wv_curve_set curves; /* on the canvas: the icon's frame and the padding around it */
    wv_delivery delivery;
} wv_glyph;

/* `size` is the longer side of the icon's frame. The glyph lives in `arena` and in `icon`. */
bool wv_glyph_build(wv_arena *arena, const wv_icon *icon, const wv_variables *variables,
                    double size, double padding, wv_glyph *out, wv_error *error);

/* The canvas on whole pixels, `pixels` of them on its longer side, with the icon in the middle. */
bool wv_glyph_scene(const wv_glyph *glyph, int pixels, wv_scene *out, wv_error *error);
