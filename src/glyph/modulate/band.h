/* The margin as a band with crisp dashes, and the inside with its details. The margin's edge and
 * the dashes' fences are laid over the icon, and every part takes the tone of its zone. This
 * departs from Presnov and Kolb, section 4.2.2, whose dashes diffuse inward (see dashes.h). */
#pragma once

#include "glyph/modulate/ground.h"

/* If not, the margin and the dashes are the paper's. */
bool wv_has_band(const wv_outline *outline, const wv_variables *variables);

/* The ground's curves and the margin's edges, each cut where it crosses the other. */
typedef struct wv_band {
    const wv_ground *ground;
    wv_curve_list own, edges;
    wv_enclosure inside;
} wv_band;

void wv_band_build(wv_arena *arena, const wv_outline *outline, const wv_ground *ground,
                   const wv_curve_list *edges, wv_band *out);

/* A curve with the icon's own colours, and the zone on each of its sides. */
typedef struct wv_band_part {
    wv_curve curve;
    wv_zone zones[2];
    bool is_new; /* an edge or a fence, and not the icon's */
} wv_band_part;

typedef struct wv_zoned_band {
    const wv_ground *ground;
    WV_LIST(wv_band_part) parts;
    wv_curve_list dashed; /* the parts of the silhouette that are in a dash, in order */
    double inner_area;
} wv_zoned_band;

void wv_band_zone(wv_arena *arena, const wv_outline *outline, const wv_band *band,
                  const wv_curve_list *fences, wv_zoned_band *out);

/* Appends the glyph's curves. */
void wv_band_paint(wv_arena *arena, const wv_zoned_band *band, const wv_variables *variables,
                   wv_curve_list *out);
