/* What becomes of the icon's own colours in the dashes, between them, and inside the margin.
 * Colours here are not premultiplied. With the survey's looks a dash goes toward white or black
 * and the inside is flat, as in Presnov and Kolb, section 4.2.2; otherwise a dash is a step in
 * CIE L*, and the inside keeps its details. */
#pragma once

#include "core/channels/variables.h"
#include "core/curve/curve_set.h"

typedef enum wv_zone {
    WV_ZONE_GAP, /* the margin, between its dashes */
    WV_ZONE_DASH,
    WV_ZONE_INSIDE
} wv_zone;

typedef struct wv_tones {
    const wv_variables *variables;
    double margin_lightness; /* its mean, in hundreds of CIE L* */
    bool is_one_way;         /* all dashes go the way that suits that mean */
    wv_color main_inside;    /* what most of the inside looks like */
} wv_tones;

/* Whether dashes would turn from lighter to darker along this side, and smear there. */
bool wv_tones_turn(const wv_tones *tones, wv_side side);

wv_color wv_tone(const wv_tones *tones, wv_zone zone, wv_color own);
