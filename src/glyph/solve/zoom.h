/* A part of a picture, at any magnification. */
#pragma once

#include "glyph/solve/renderer.h"

/* As wv_draw(), but the curves outside the scene's pixels keep their effect, so colours do not
 * shift as the scene moves. What lies off the set's canvas stays transparent. */
bool wv_draw_part(wv_renderer *renderer, const wv_scene *scene, wv_image *out, wv_error *error);

/* The same before it is cropped. Its top left pixel lies at `left` and `top` of the scene. */
typedef struct wv_solved_part {
    wv_image image; /* empty if nothing of the canvas is in view */
    int left, top;
    unsigned texture; /* as in wv_draw_options */
} wv_solved_part;

/* On success the caller ends the image with wv_image_release(). */
bool wv_solve_part(wv_renderer *renderer, const wv_scene *scene, bool may_stay_on_gpu,
                   wv_solved_part *out, wv_error *error);
