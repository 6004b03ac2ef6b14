/* Warnings for glyphs whose levels a reader could not tell apart. They rest on what was measured on
 * the final curves. */
#pragma once

#include "glyph/glyph.h"

/* The pixels for each millimetre that show a period well, or `barely`. */
double wv_resolution_for(double period, bool barely);

/* One glyph against what was asked of it. `pixels_per_mm` is 0 for a vector picture. */
void wv_check_legibility(const wv_variables *variables, const wv_glyph *glyph, double pixels_per_mm,
                         wv_warnings *warnings);
