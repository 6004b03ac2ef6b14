/* What `wavicon bench` has measured, as JSON and as a table to paste into a report. */
#pragma once

#include "apps/bench/measure.h"
#include "glyph/solve/gl/devices.h"
#include "media/files/json.h"

#define WV_BENCH_GLYPH_PIXELS 64 /* along the side of each */

typedef struct wv_bench_result {
    const char *file, *backend, *renderer;
    int threads, width, height;
    double glyphs_per_second;
    wv_measurement measured;
} wv_bench_result;

typedef struct wv_bench_results {
    wv_gl_devices devices; /* none where only the CPU was asked for */
    WV_LIST(wv_bench_result) list;
} wv_bench_results;

json_t *wv_bench_json(const wv_bench_results *results);

void wv_bench_print_devices(const wv_gl_devices *devices, FILE *out);

/* In Markdown. */
void wv_bench_print_table(const wv_bench_results *results, FILE *out);
