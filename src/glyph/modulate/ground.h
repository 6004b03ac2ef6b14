/* The waved icon that a band is laid over (see band.h), whatever its width and its dashes. */
#pragma once

#include "core/curve/overlay.h"
#include "glyph/modulate/contour.h"
#include "glyph/modulate/own_color.h"
#include "glyph/modulate/tones.h"

typedef struct wv_ground {
    wv_curve_list specks; /* with all in them; they stay, since a dash would only chip them */
    wv_curve_list curves; /* the rest */
    wv_enclosure body;
    wv_color_probe probe;
    wv_tones tones; /* without its variables */
    bool is_shaded;
} wv_ground;

/* The main colour of the inside is only found for an inner colour. */
void wv_ground_build(wv_arena *arena, const wv_outline *outline, const wv_contour *contour,
                     bool has_inner_color, wv_ground *out);
