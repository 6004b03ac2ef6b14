/* Between our pictures and cairo's premultiplied surfaces. */
#pragma once

#include "core/base/image.h"

#include <cairo.h>

WV_RELEASES(cairo_surface_destroy, cairo_surface_t)

/* Like cairo's own constructors, returns a surface in an error state when it fails. */
cairo_surface_t *wv_surface_from_image(const wv_image *image);

/* `surface` has the format ARGB32. */
bool wv_image_from_surface(cairo_surface_t *surface, wv_image *out, wv_error *error);

/* `color` is not premultiplied. */
void wv_cairo_set_color(cairo_t *cairo, wv_color color);

bool wv_cairo_check(cairo_status_t status, wv_error *error);
