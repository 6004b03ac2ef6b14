/* The check of the refit that the built-in icons and the corpus share. */
#pragma once

#include "unit.h"

#include "glyph/glyph.h"
#include "glyph/modulate/wave.h"

static inline double farthest_from_loop(const wv_bspline *base, const wv_arc_table *loop,
                                        double step)
{
    double farthest = 0.0;
    for (int i = 0; i * step < loop->length; i++)
        farthest = fmax(farthest,
                        wv_distance(wv_bspline_at(base, i * step), wv_arc_point(loop, i * step)));
    return farthest;
}

/* Compared at equal arc length, as the fit does, which is stricter than by the nearest point. */
static inline void assert_base_stays_on_outline(const wv_icon *icon, const char *name)
{
    const double periods[] = {5.1, 3.541, 2.489, 1.598, 0.8};
    wv_arena arena = {0};
    const wv_outline *outline = &icon->outline;
    double millimetre = outline->frame / 50.0;
    for (int trial = 0; trial < 15; trial++) {
        wv_train_list trains;
        wv_lay_trains(&arena, outline, icon->anatomy.runs.items, icon->anatomy.outline_runs,
                      (wv_shape)(trial % 3), 1.2 * millimetre, periods[trial % 5] * millimetre,
                      &trains);
        int waved = 0;
        for (int loop = 0; loop < outline->loops.count; loop++) {
            wv_wave wave;
            wv_wave_prepare(&arena, outline, loop, &trains, &wave);
            if (wave.period == 0.0)
                continue;
            waved++;
            double farthest = farthest_from_loop(&wave.base, &outline->loops.items[loop].table,
                                                 0.01 * millimetre);
            assert_at_most(farthest / millimetre, 0.03, name);
        }
        assert_true(waved > 0);
    }
    wv_arena_free(&arena);
}
