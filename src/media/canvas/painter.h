/* Paints drawings with cairo, on pixels or into a PDF. */
#pragma once

#include "media/canvas/drawing.h"

typedef struct wv_painter {
    cairo_t *cairo;
    double scale; /* the surface's units for each millimetre */
    PangoLayout *layout;
    GHashTable *recordings; /* for a PDF, which holds each stamp once: by drawing */
} wv_painter;

/* On an image surface, stamps are copied from their pixels, to the nearest whole pixel. */
wv_painter wv_painter_start(cairo_surface_t *surface, double scale);
void wv_painter_paint(wv_painter *painter, const wv_drawing *drawing);

/* For a drawing of this size that many pages of a PDF share. */
void wv_painter_paint_shared(wv_painter *painter, const wv_drawing *drawing, wv_vec2 size);

/* Reports whatever went wrong since the start. */
bool wv_painter_end(wv_painter *painter, wv_error *error);

void wv_cairo_add_figure(cairo_t *cairo, const wv_figure *figure);

/* Fills in the stamp's pixels. */
bool wv_stamp_rasterize(wv_stamp *stamp, double pixels_per_mm, wv_error *error);
