/* The icon's curves with waves on the silhouette, checked to cross nowhere. */
#pragma once

#include "modulate/wave.h"

/* A curve of the silhouette, and where on the unwaved loop it lies. */
typedef struct wv_stretch {
    int loop;
    wv_double_list positions, arcs; /* both rising */
} wv_stretch;

typedef struct wv_contour {
    wv_curve_list curves;          /* the silhouette's first, then the inner ones */
    WV_LIST(wv_stretch) stretches; /* one for each of the silhouette's */
    wv_ribs *ribs;                 /* for each loop */
    wv_wave *waves;                /* likewise */
    int rounds;                    /* how often the waves were drawn until nothing crossed */
} wv_contour;

/* An amplitude of 0 leaves the curves as they are. False when memory ran out. */
bool wv_contour_build(wv_arena *arena, const wv_outline *outline, wv_shape shape, double amplitude,
                      double period, wv_contour *out);
