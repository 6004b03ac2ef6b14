/* Timings that are comparable between machines; docs/benchmarks.md has the method. */
#pragma once

#include "glyph/glyph.h"
#include "glyph/solve/renderer.h"

typedef struct wv_measurement {
    wv_draw_stats stats; /* of the fastest run */
    double max_error;    /* of its 8-bit pixels from the converged picture, in levels */
    double peak_bytes;   /* of the process, while it drew; 0 if the system does not say */
} wv_measurement;

bool wv_measure_scene(wv_renderer *renderer, const wv_scene *scene, wv_measurement *out,
                      wv_error *error);

/* The fastest of several runs, from a traced icon to `count` distinct finished glyphs. */
bool wv_measure_glyphs(wv_renderer *renderer, const wv_icon *icon, int count, int pixels,
                       double *seconds, wv_error *error);

/* Every variable on; each index gives other levels, and 0 the middle ones. */
wv_variables wv_distinct_variables(const wv_levels *levels, int index);
