/* The steps between a picture and its regions, for one that is soft, shadowed or small. */
#pragma once

#include "glyph/trace/segmentation.h"

#define WV_NOTABLE_SHADOW 0.005 /* of all ink */

typedef struct wv_body_findings {
    double shadow_share; /* of all ink, that was cleared */
    bool was_soft;
} wv_body_findings;

/* Leaves `picture`, as prepared from `image` and `background`, with the body alone, and that with a
 * sharp edge. It may become smaller. */
void wv_isolate_body(wv_arena *arena, const wv_image *image, wv_background background,
                     wv_picture *picture, wv_body_findings *out);

/* Divides the pixels of a small picture. */
void wv_divide_if_small(wv_arena *arena, bool was_soft, wv_picture *picture);

/* The share of all ink that the regions leave outside, apart from that on their edges. */
double wv_share_left_out(const wv_segmentation *s);
