#include "glyph/solve/cpu/wavefront.h"

#include "core/base/vec2.h"

#include <assert.h>

/* Leaves out, at an end that meets another band, the rows that would need that band's results. */
static void run_band(wv_pass *const *passes, int pass_count, int start, int end, int rows,
                     void *context)
{
    for (int front = start; front < end + pass_count; front++) {
        for (int pass = 0; pass < pass_count; pass++) {
            int row = front - pass;
            if (row >= (start > 0 ? start + pass : 0) && row < (end < rows ? end - pass : rows))
                passes[pass](context, row);
        }
    }
}

void wv_wavefront(wv_pass *const *passes, int pass_count, int rows, int threads, void *context)
{
    assert(pass_count > 0);
    int bands = wv_min_int(threads, rows / (2 * pass_count));
    if (bands <= 1) {
        run_band(passes, pass_count, 0, rows, rows, context);
        return;
    }
#pragma omp parallel num_threads(bands)
    {
#pragma omp for schedule(static)
        for (int band = 0; band < bands; band++)
            run_band(passes, pass_count, rows * band / bands, rows * (band + 1) / bands, rows,
                     context);
#pragma omp for schedule(static) nowait
        for (int band = 1; band < bands; band++) {
            int seam = rows * band / bands;
            for (int pass = 1; pass < pass_count; pass++)
                for (int row = seam - pass; row < seam + pass; row++)
                    passes[pass](context, row);
        }
    }
}
