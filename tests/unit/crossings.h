/* The check that the tests of random shapes and of the corpus share. */
#pragma once

#include "unit.h"

#include "curve/crossings.h"
#include "glyph/glyph.h"

/* Three shapes at the largest amplitude and every period level. Returns how many glyphs cross. */
static inline int count_crossing_glyphs(const wv_icon *icon, const char *name)
{
    const double periods[] = {5.1, 3.541, 2.489, 1.598, 0.8};
    int crossing = 0;
#pragma omp parallel for reduction(+ : crossing) schedule(dynamic)
    for (int trial = 0; trial < 15; trial++) {
        wv_arena arena = {0};
        wv_variables variables = {(wv_shape)(trial % 3), 1.2, periods[trial % 5]};
        if (trial % 2) {
            variables.color_amplitude = 0.5;
            variables.color_period = 9.0;
            variables.margin = 2.4;
        }
        wv_glyph glyph;
        wv_crossing_list found = {0};
        if (!wv_glyph_build(&arena, icon, &variables, 50.0, 3.0, &glyph, NULL) ||
            !wv_find_crossings(&arena, glyph.curves.curves.items, glyph.curves.curves.count, 0,
                               &found) ||
            found.count > 0) {
            print_message("%s, trial %d: %d crossings\n", name, trial, found.count);
            crossing++;
        }
        wv_arena_free(&arena);
    }
    return crossing;
}
