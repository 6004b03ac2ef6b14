/* trace_time ICON: the seconds to decode and trace it, the median of several runs. */
#include "core/base/clock.h"
#include "glyph/icon/icon.h"
#include "glyph/icon/icon_file.h"

#include <stdio.h>

#define RUNS 7 /* as in vtracer.js */

int main(int count, char **words)
{
    wv_error error = {.message = "usage: trace_time ICON"};
    double seconds[RUNS];
    bool ok = count == 2;
    for (int round = 0; ok && round < RUNS; round++) {
        wv_arena arena = {0};
        wv_curve_set curves;
        double start = wv_seconds();
        ok = wv_icon_read_curves(&arena, words[1], (wv_trace_options){0}, &curves, &error);
        wv_arena_free(&arena);
        seconds[round] = wv_seconds() - start;
    }
    if (!ok) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    qsort(seconds, RUNS, sizeof *seconds, wv_compare_doubles);
    printf("%f\n", seconds[RUNS / 2]);
    return 0;
}
