/* Where curves cut the links between neighbouring pixels. Every solver starts from this.
 *
 * An uncut link adds (u - neighbour) to a pixel's equation. A link cut at distance t adds
 * (u - colour) / t, with the nearest curve's colour on this pixel's side. A barrier and the
 * picture's border add nothing.
 *
 * A side without stops is the barrier flag of Presnov and Kolb, section 4.2.2. */
#pragma once

#include "glyph/solve/edges.h"

/* Also the order of a stencil's bytes, which the kernels and the shaders rely on. */
typedef enum wv_direction {
    WV_WEST,
    WV_EAST,
    WV_NORTH,
    WV_SOUTH,
    WV_DIRECTIONS
} wv_direction;

/* A pixel with at least one cut link. Colours are premultiplied. */
typedef struct wv_cut {
    int x;
    unsigned links; /* bit 1 << direction for each link that is cut */
    float anchor;   /* the sum of 1 / t over links that give a colour */
    wv_color color; /* their mean, weighted by 1 / t */
} wv_cut;

typedef struct wv_cuts {
    int width, height;
    wv_cut *pixels; /* row by row, left to right */
    int *row_start; /* height + 1 indices into `pixels` */
} wv_cuts;

void wv_cut_links(wv_arena *arena, const wv_edges *edges, wv_cuts *out);
