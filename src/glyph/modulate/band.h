/* The margin as a band with crisp dashes, and the inside with its details. The margin's edge and
 * the dashes' fences are laid over the icon, and every part takes the tone of its zone. This
 * departs from Presnov and Kolb, section 4.2.2, whose dashes diffuse inward (see dashes.h). */
#pragma once

#include "core/channels/variables.h"
#include "glyph/modulate/anatomy.h"
#include "glyph/modulate/delivery.h"

/* Sets what concerns dashes and the inside in `delivery`. */
void wv_paint_band(wv_arena *arena, const wv_outline *outline, const wv_anatomy *anatomy,
                   const wv_contour *contour, const wv_variables *variables, wv_curve_list *out,
                   wv_delivery *delivery);
