/* Pictures that were blurred or enlarged, so that the body itself has no sharp edge. */
#pragma once

#include "glyph/trace/picture.h"

/* The sigma, in pixels, of the blur on the silhouette; 0 if that is mostly sharp. */
void wv_measure_blur(wv_arena *arena, const wv_picture *picture, double *sigma);

/* Gives a picture with that blur and a transparent background a sharp silhouette, where it has
 * half the body's opacity. `haze_share` gets the part of all ink that lay well outside. */
void wv_sharpen_silhouette(wv_arena *arena, wv_picture *picture, double sigma, double *haze_share);

/* The same for a picture with an opaque background. */
void wv_sharpen_on_paper(wv_arena *arena, wv_picture *picture, double sigma);

/* How many pixels from an edge that blur shows. */
int wv_blur_reach(double sigma);
