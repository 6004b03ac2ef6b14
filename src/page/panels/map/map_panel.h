/* What reports and world files need to know of a map. */
#pragma once

#include "page/panels/placed_subjects.h"

/* The keys of the regions that have no glyph on a page. */
void wv_map_unmatched_regions(wv_arena *arena, const wv_panel *panel, int page,
                              wv_string_list *out);

typedef struct wv_map_spot {
    wv_vec2 at; /* of its glyph, or else of its place; NaN outside the frame */
    bool is_shown;
    double moved;
    const char *merged_into; /* a key; or NULL */
} wv_map_spot;

wv_map_spot wv_map_spot_of(const wv_panel *panel, const wv_subject *subject);

/* From millimetres on the page to the main frame's coordinates: x * scale + offset.x and
 * offset.y - y * scale. NULL if it has no coordinate system. */
const char *wv_map_georeference(const wv_panel *panel, double *scale, wv_vec2 *offset);
