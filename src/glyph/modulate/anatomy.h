/* All that is decided by the icon alone, once for all its glyphs. */
#pragma once

#include "glyph/modulate/tracks.h"

typedef struct wv_anatomy {
    wv_symmetry symmetry;
    wv_relief relief;
    wv_run_list runs; /* those of the outline first, then those of inner outlines */
    int outline_runs;
    wv_track_list tracks;
} wv_anatomy;

void wv_anatomy_build(wv_arena *arena, const wv_outline *outline, wv_anatomy *out);
