/* What becomes of the icon's own colours in the dashes, between them, and inside the margin.
 * Colours here are not premultiplied. */
#pragma once

#include "modulate/variables.h"

typedef enum wv_zone {
    WV_ZONE_GAP, /* the margin, between its dashes */
    WV_ZONE_DASH,
    WV_ZONE_INSIDE
} wv_zone;

typedef struct wv_tones {
    const wv_variables *variables;
    bool lightens;        /* the same all round, so that dashes never swap with their gaps */
    wv_color main_inside; /* what most of the inside looks like */
} wv_tones;

/* Whether dashes have more room above this mean CIE lightness than below it. */
bool wv_dashes_lighten(double lightness);

wv_color wv_tone(const wv_tones *tones, wv_zone zone, wv_color own);
