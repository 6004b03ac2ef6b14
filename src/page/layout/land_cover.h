/* Where a frame has something to show, so that insets and notes can keep off it. */
#pragma once

#include "page/layout/atlas.h"

#define WV_COVER_CELLS 96 /* along each side */

typedef struct wv_land_cover {
    wv_box bounds;
    int sums[WV_COVER_CELLS + 1]
            [WV_COVER_CELLS + 1]; /* of the covered cells above and to the left */
} wv_land_cover;

/* Of the main frame's sites, and the regions that have one. */
void wv_find_land_cover(const wv_frame *frame, const wv_atlas_sites *sites,
                        const int *site_of_region, wv_land_cover *out);

/* The share of a box in the frame's plane that is covered. */
double wv_covered_share(const wv_land_cover *cover, wv_box box);
