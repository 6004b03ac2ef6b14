/* The check that the tests of random shapes and of the corpus share. */
#pragma once

#include "unit.h"

#include "core/curve/crossings.h"
#include "core/curve/faces.h"
#include "glyph/glyph.h"

/* The first 15 trials are the survey's: three shapes at its largest amplitude and every period
 * level. The rest have a screen's highest waves at 16 mm, and crisp dashes. */
static inline wv_variables trial_variables(int trial)
{
    const double periods[] = {5.1, 3.541, 2.489, 1.598, 0.8, 9.9, 6.2, 3.8};
    bool is_for_screen = trial >= 15;
    wv_variables variables = {.shape = (wv_shape)(trial % 3),
                              .amplitude = is_for_screen ? 1.6 : 1.2,
                              .period = periods[is_for_screen ? 5 + (trial - 15) / 3 : trial % 5]};
    if (trial % 2 || is_for_screen) {
        variables.color_amplitude = 0.5;
        variables.color_period = 9.0;
        variables.margin = 2.4;
    }
    variables.is_for_medium = is_for_screen;
    variables.dash_band = is_for_screen ? 2.4 : 0.0;
    variables.has_inner_color = trial % 4 == 0 && is_for_screen;
    variables.inner_color = (wv_color){1, 0.5F, 0, 1};
    variables.waved = trial % 5 == 2 ? WV_WAVED_ALL : WV_WAVED_OUTLINE;
    return variables;
}

/* In an icon of one colour, a face with two would be a leak past a dash's end. */
static inline bool leaks(wv_arena *arena, const wv_icon *icon, const wv_variables *variables,
                         const wv_glyph *glyph)
{
    wv_color color;
    wv_face_list faces;
    if (variables->dash_band == 0.0 || icon->outline.inner.count > 0 ||
        !wv_icon_only_color(icon, &color))
        return false;
    wv_find_faces(arena, &glyph->curves, &faces);
    bool is_flat = true;
    for (int f = 0; is_flat && f < faces.count; f++)
        is_flat = faces.items[f].is_flat;
    return !is_flat;
}

/* Returns how many glyphs cross or leak. */
static inline int count_crossing_glyphs(const wv_icon *icon, const char *name)
{
    int crossing = 0;
#pragma omp parallel for reduction(+ : crossing) schedule(dynamic)
    for (int trial = 0; trial < 24; trial++) {
        wv_arena arena = {0};
        wv_variables variables = trial_variables(trial);
        wv_glyph glyph;
        wv_crossing_list found = {0};
        bool is_built = wv_glyph_build(&arena, icon, &variables, 50.0, 3.0, &glyph, NULL);
        if (is_built)
            wv_find_crossings(&arena, glyph.curves.curves.items, glyph.curves.curves.count, 0,
                              &found);
        if (!is_built || found.count > 0 || leaks(&arena, icon, &variables, &glyph)) {
            print_message("%s, trial %d: %d crossings\n", name, trial, found.count);
            crossing++;
        }
        wv_arena_free(&arena);
    }
    return crossing;
}
