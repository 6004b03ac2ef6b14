/* Where a wave may go. Each point of a loop moves along a rib; ribs are kept short enough not to
 * meet, so whatever swings within them crosses nothing. Where one side has no room, the wave's
 * mid-line moves to the other, and the wave keeps its height. */
#pragma once

#include "modulate/outline.h"

enum {
    WV_OUTWARD,
    WV_INWARD
};

typedef struct wv_rib {
    wv_vec2 foot, direction; /* outward */
    double reach[2];         /* to the middle of the gap or the stroke */
    double room[2];          /* what the wave may use of that */
    double middle, height;   /* the wave's mid-line, outward, and its amplitude */
    double trough;           /* how far inward everything else must stay */
} wv_rib;

/* Evenly spaced along one loop. */
typedef struct wv_ribs {
    wv_rib *items;
    int count; /* 0 on a loop that stays as it is */
    double spacing, amplitude;
} wv_ribs;

/* Measures the room for waves of this amplitude. False when memory ran out. */
bool wv_ribs_measure(wv_arena *arena, const wv_outline *outline, const wv_loop *loop,
                     double amplitude, wv_ribs *out);

/* Sets each rib's middle, height and trough from its room. */
void wv_ribs_fit_wave(wv_ribs *ribs);

/* Cuts the room on one side to `share` of what the wave now takes, within `radius` of `arc`. */
void wv_ribs_restrict(wv_ribs *ribs, int side, double arc, double radius, double share);

/* Between ribs; only the direction, the reach inward and the wave's values are set. */
wv_rib wv_rib_at(const wv_ribs *ribs, double arc);
