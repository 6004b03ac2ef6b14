/* Divides a picture into regions of smooth colour. Boundaries between regions are closed by
 * construction, where those of an edge detector leave gaps that leak. */
#pragma once

#include "glyph/trace/picture.h"

#define WV_OUTSIDE 0 /* the one label of everything transparent or background */
#define WV_UNLABELLED (-1)

typedef struct wv_patch {
    wv_color color; /* the mean, premultiplied */
    int area;
    bool flat;
} wv_patch;

typedef struct wv_segmentation {
    const wv_picture *picture;
    int *labels;
    bool *is_core;             /* clear of every edge, so the pixel shows its region's own colour */
    wv_color *pure;            /* each pixel's colour as it would be without anti-aliasing */
    WV_LIST(wv_patch) patches; /* by label */
} wv_segmentation;

/* With `for_waves`, faint colour that fades into transparency counts as outside. */
void wv_segment(wv_arena *arena, const wv_picture *picture, bool for_waves, wv_segmentation *out);

/* The stages of wv_segment(), in order. */
void wv_label_cores(wv_arena *arena, wv_segmentation *s, bool for_waves);
void wv_label_edges(wv_arena *arena, wv_segmentation *s);
void wv_label_thin_parts(wv_arena *arena, wv_segmentation *s, bool for_waves);

/* In their place, for a picture that `is_flat`. */
void wv_label_flat_regions(wv_arena *arena, wv_segmentation *s);
