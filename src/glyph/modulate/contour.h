/* The icon's curves with waves on the silhouette, checked to cross nowhere. Presnov and Kolb,
 * section 4.2.1, leave the last crossings to an offset that the user raises; here the waves give
 * way until none is left. */
#pragma once

#include "glyph/modulate/wave.h"

/* A curve of the silhouette, and where on the unwaved loop it lies. */
typedef struct wv_stretch {
    int loop;
    wv_double_list positions, arcs; /* both rising */
} wv_stretch;

typedef struct wv_contour {
    wv_curve_list curves;          /* the silhouette's first, then the inner ones */
    WV_LIST(wv_stretch) stretches; /* one for each of the silhouette's */
    wv_train_list trains;
    wv_wave *waves; /* for each loop */
} wv_contour;

/* Without trains the curves stay as they are. */
void wv_contour_build(wv_arena *arena, const wv_outline *outline, const wv_symmetry *symmetry,
                      wv_train_list trains, wv_contour *out);
