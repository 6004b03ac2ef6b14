/* Timings that are comparable between machines; docs/benchmarks.md has the method. */
#pragma once

#include "glyph/glyph.h"
#include "glyph/solve/renderer.h"

/* Of several warm runs. */
typedef struct wv_timing {
    double median, least, most; /* in seconds */
    int runs;
} wv_timing;

/* Sorts `seconds`. */
wv_timing wv_timing_of(double *seconds, int runs);

typedef struct wv_measurement {
    /* Without anti-aliasing and blur. The stats are those of the median run. */
    wv_timing solve;
    wv_draw_stats solve_stats;
    double max_error; /* of its 8-bit pixels from the CPU's converged solution, in levels */
    /* The finished picture. */
    wv_timing draw, host;
    wv_traffic traffic;
    double cpu_difference; /* the largest from the CPU back end's, in levels */
    double peak_bytes;     /* of the process, while it solved; 0 if the system does not say */
} wv_measurement;

bool wv_measure_scene(wv_renderer *renderer, const wv_scene *scene, wv_measurement *out,
                      wv_error *error);

/* From a traced icon to `count` distinct finished glyphs. */
bool wv_measure_glyphs(wv_renderer *renderer, const wv_icon *icon, int count, int pixels,
                       wv_timing *out, wv_error *error);

/* Every variable on; each index gives other levels, and 0 the middle ones. */
wv_variables wv_distinct_variables(const wv_levels *levels, int index);
