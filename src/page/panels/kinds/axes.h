/* Two axes, with the ticks of their scales' guides. */
#pragma once

#include "page/panels/document.h"

typedef struct wv_axes {
    wv_scale_fit fits[2]; /* x, y */
    const char *titles[2];
    wv_box frame; /* the area with grid lines */
    wv_box plot;  /* within it, from the scales' one end to the other */
} wv_axes;

/* `inset` is the room between frame and plot. Sets the bottom of *box. */
void wv_axes_arrange(wv_document *document, wv_axes *axes, wv_box *box, double height,
                     wv_vec2 inset);
void wv_axes_draw(const wv_document *document, const wv_axes *axes, bool with_columns,
                  wv_drawing *out);
wv_vec2 wv_axes_point(const wv_axes *axes, wv_mark x, wv_mark y);
