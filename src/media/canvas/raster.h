/* Drawings as pixels, and those as PNG or JPEG. */
#pragma once

#include "media/canvas/drawing.h"

#include <stdio.h>

/* An opaque surface of `size` millimetres; it is not cleared. */
bool wv_raster_create(wv_vec2 size, double pixels_per_mm, cairo_surface_t **out, wv_error *error);

/* Paints in bands, on `threads` threads. The pixels do not depend on their number. */
bool wv_raster_paint(cairo_surface_t *surface, double pixels_per_mm, const wv_drawing *drawing,
                     int threads, wv_error *error);

void wv_raster_encode(wv_arena *scratch, cairo_surface_t *surface, double pixels_per_mm,
                      bool as_jpeg, FILE *stream);
