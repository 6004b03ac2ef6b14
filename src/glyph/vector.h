/* A glyph as vector art: true paths where its colour is flat, and elsewhere the solved colours,
 * clipped by the path. */
#pragma once

#include "glyph/glyph.h"
#include "media/canvas/drawing.h"

/* Adds the glyph to `out`, with the corner of its canvas at 0, 0. Colours that vary are solved
 * with `pixels` on the canvas's longer side. */
bool wv_glyph_to_vectors(wv_renderer *renderer, const wv_glyph *glyph, int pixels, wv_drawing *out,
                         wv_error *error);
