/* The lines along which crisp dashes are laid: the sides of a body, with its hairs and nicks
 * smoothed away, and the centre lines of strokes. They stop at corners, where a dash would be bent
 * or wedge-shaped, and they keep off holes, which are an icon's details. */
#pragma once

#include "glyph/modulate/runs.h"

typedef struct wv_track {
    wv_vec2_list points; /* a closed track repeats its first point, on a mirror line if any */
    wv_double_list arcs; /* at each point */
    double length;
    bool is_closed;
    bool is_stroke; /* which its dashes cross whole, whatever the margin */
    int turns;      /* that lay a closed track onto itself */
    double reach;   /* from it to the unwaved silhouette */
} wv_track;

typedef WV_LIST(wv_track) wv_track_list;

void wv_find_tracks(wv_arena *arena, wv_run_search search, wv_track_list *out);
