/* trace_time ICON: the seconds to decode and trace it, the best of three runs. */
#include "core/base/clock.h"
#include "glyph/icon/icon.h"
#include "glyph/icon/icon_file.h"

#include <stdio.h>

int main(int count, char **words)
{
    wv_error error = {.message = "usage: trace_time ICON"};
    double best = INFINITY;
    bool ok = count == 2;
    for (int round = 0; ok && round < 3; round++) {
        wv_arena arena = {0};
        wv_curve_set curves;
        double start = wv_seconds();
        ok = wv_icon_read_curves(&arena, words[1], (wv_trace_options){0}, &curves, &error);
        wv_arena_free(&arena);
        best = wv_min(best, wv_seconds() - start);
    }
    if (ok)
        printf("%f\n", best);
    else
        fprintf(stderr, "%s\n", error.message);
    return !ok;
}
