/* Blur and shadows. They become pictures, so that every output format shows the same. */
#pragma once

#include "media/canvas/drawing.h"

typedef struct wv_blur_request {
    double sigma;
    double pixels_per_mm; /* 0 only takes up the room */
    bool is_shadow;       /* then it goes beneath the items, and else in their place */
    wv_color color;
    wv_vec2 offset;
} wv_blur_request;

/* Works on the items from index `first` on. */
void wv_items_blur(wv_drawing *drawing, int first, wv_blur_request request);
