#pragma once

#include "author/import/element.h"
#include "media/canvas/drawing.h"

/* A fill or a stroke. `box` is the shape's before `matrix`. A gradient goes to
 * *gradient, or if that is NULL gives its middle colour. */
wv_color wv_svg_paint(wv_markup *markup, const char *text, const char *current, wv_box box,
                      const cairo_matrix_t *matrix, const wv_gradient **gradient,
                      wv_warnings *warnings);
