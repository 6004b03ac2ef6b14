#include "apps/bench/measure.h"

#include "core/base/clock.h"
#include "glyph/family.h"
#include "media/formats/level_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CONVERGED 0.01     /* levels */
#define MOST_RUNS 9        /* of which the fastest counts */
#define ENOUGH_SECONDS 1.0 /* after which no further run starts */
#define FEWEST_RUNS 2      /* however long they take */

static bool wants_another_run(int runs, double start)
{
    return runs < FEWEST_RUNS || (runs < MOST_RUNS && wv_seconds() - start < ENOUGH_SECONDS);
}

static void forget_peak_memory(void)
{
    FILE *control = fopen("/proc/self/clear_refs", "we");
    if (control) {
        fputs("5", control);
        fclose(control);
    }
}

static double peak_memory(void)
{
    FILE *status = fopen("/proc/self/status", "re");
    char line[200];
    double bytes = 0.0;
    while (status && fgets(line, sizeof line, status))
        if (strncmp(line, "VmHWM:", 6) == 0)
            bytes = 1024.0 * (double)strtoll(line + 6, NULL, 10);
    if (status)
        fclose(status);
    return bytes;
}

static bool measure_error(wv_renderer *renderer, const wv_scene *scene, const wv_image *image,
                          double *largest, wv_error *error)
{
    size_t count = (size_t)scene->width * (size_t)scene->height;
    wv_color *converged = wv_need(malloc(count * sizeof *converged));
    WV_DEFER(free, converged);
    wv_image rounded = {0};
    WV_DEFER(wv_image_release, &rounded);
    bool ok = wv_draw(
        renderer, scene,
        &(wv_draw_options){
            .no_blur = true, .no_antialiasing = true, .tolerance = CONVERGED, .exact = converged},
        &rounded, error);
    for (size_t i = 0; ok && i < count; i++)
        *largest = wv_max(*largest,
                          255.0 * wv_color_gap(wv_pixel_load(image->pixels + 4 * i), converged[i]));
    return ok;
}

bool wv_measure_scene(wv_renderer *renderer, const wv_scene *scene, wv_measurement *out,
                      wv_error *error)
{
    *out = (wv_measurement){.stats.solve_seconds = INFINITY};
    wv_image image = {0};
    WV_DEFER(wv_image_release, &image);
    bool ok = true;
    forget_peak_memory();
    double start = wv_seconds();
    for (int runs = 0; ok && wants_another_run(runs, start); runs++) {
        wv_draw_stats stats;
        wv_image_release(&image);
        ok = wv_draw(renderer, scene,
                     &(wv_draw_options){.no_blur = true, .no_antialiasing = true, .stats = &stats},
                     &image, error);
        if (ok && stats.solve_seconds < out->stats.solve_seconds)
            out->stats = stats;
    }
    out->peak_bytes = peak_memory();
    return ok && measure_error(renderer, scene, &image, &out->max_error, error);
}

wv_variables wv_distinct_variables(const wv_levels *levels, int index)
{
    static const wv_channel order[] = {WV_CHANNEL_SHAPE,           WV_CHANNEL_FREQUENCY,
                                       WV_CHANNEL_AMPLITUDE,       WV_CHANNEL_MARGIN,
                                       WV_CHANNEL_COLOR_FREQUENCY, WV_CHANNEL_COLOR_AMPLITUDE,
                                       WV_CHANNEL_INNER_COLOR};
    wv_variables variables = {0};
    for (int i = 0; i < WV_COUNT_OF(order); index /= levels->counts[order[i++]])
        wv_variables_set_level(&variables, levels, order[i],
                               (index + (i ? wv_middle_level(levels, order[i]) - 1 : 0)) %
                                       levels->counts[order[i]] +
                                   1);
    variables.dash_band = 0.0; /* the paper's dashes, which diffuse and so give the solver work */
    return variables;
}

bool wv_measure_glyphs(wv_renderer *renderer, const wv_icon *icon, int count, int pixels,
                       double *seconds, wv_error *error)
{
    wv_levels levels;
    bool ok = wv_levels_load(NULL, &wv_survey, WV_DEFAULT_GLYPH_SIZE, &levels, error);
    double start = wv_seconds();
    *seconds = INFINITY;
    for (int runs = 0; ok && wants_another_run(runs, start); runs++) {
        wv_family family = {0};
        WV_DEFER(wv_family_free, &family);
        for (int i = 0; i < count; i++)
            WV_PUSH(&family.arena, &family.members,
                    (wv_member){.icon = icon,
                                .variables = wv_distinct_variables(&levels, i),
                                .size = levels.size,
                                .padding = wv_default_padding(&levels, 0.0),
                                .pixels = pixels});
        double before = wv_seconds();
        ok = wv_family_draw(&family, renderer, error);
        *seconds = wv_min(*seconds, wv_seconds() - before);
    }
    return ok;
}
