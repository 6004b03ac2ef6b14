#include "apps/bench/measure.h"

#include "core/base/clock.h"
#include "glyph/family.h"
#include "media/formats/level_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CONVERGED 0.01     /* levels */
#define MOST_RUNS 9        /* after one that warms up, and does not count */
#define ENOUGH_SECONDS 1.0 /* after which no further run starts */
#define FEWEST_RUNS 3      /* however long they take */

/* An odd number, so that the median is one of them. */
static bool wants_another_run(int runs, double start)
{
    return runs < FEWEST_RUNS || runs % 2 == 0 ||
           (runs < MOST_RUNS && wv_seconds() - start < ENOUGH_SECONDS);
}

static int compare_seconds(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

wv_timing wv_timing_of(double *seconds, int runs)
{
    qsort(seconds, (size_t)runs, sizeof *seconds, compare_seconds);
    return (wv_timing){seconds[runs / 2], seconds[0], seconds[runs - 1], runs};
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

typedef struct series {
    wv_draw_stats stats[MOST_RUNS];
    double seconds[MOST_RUNS];
    int runs;
    wv_image image; /* of the last */
} series;

static bool run_series(wv_renderer *renderer, const wv_scene *scene, wv_draw_options options,
                       series *out, wv_error *error)
{
    bool ok = wv_draw(renderer, scene, &options, &out->image, error);
    for (double start = wv_seconds(); ok && wants_another_run(out->runs, start); out->runs++) {
        wv_image_release(&out->image);
        options.stats = &out->stats[out->runs];
        double before = wv_seconds();
        ok = wv_draw(renderer, scene, &options, &out->image, error);
        out->seconds[out->runs] = wv_seconds() - before;
    }
    return ok;
}

static bool compare_with_cpu(int threads, const wv_scene *scene, const wv_image *solved,
                             const wv_image *finished, wv_measurement *out, wv_error *error)
{
    size_t count = (size_t)scene->width * (size_t)scene->height;
    wv_color *converged = wv_need(malloc(count * sizeof *converged));
    WV_DEFER(free, converged);
    wv_renderer *cpu = NULL;
    if (!wv_renderer_start(WV_BACKEND_CPU, threads, &cpu, error))
        return false;
    WV_DEFER(wv_renderer_free, cpu);
    wv_image own = {0};
    WV_DEFER(wv_image_release, &own);
    bool ok = wv_draw(
        cpu, scene,
        &(wv_draw_options){
            .no_blur = true, .no_antialiasing = true, .tolerance = CONVERGED, .exact = converged},
        &own, error);
    wv_image_release(&own);
    ok = ok && wv_draw(cpu, scene, NULL, &own, error);
    for (size_t i = 0; ok && i < count; i++) {
        out->max_error =
            wv_max(out->max_error,
                   255.0 * wv_color_gap(wv_pixel_load(solved->pixels + 4 * i), converged[i]));
        out->cpu_difference = wv_max(out->cpu_difference,
                                     255.0 * wv_color_gap(wv_pixel_load(finished->pixels + 4 * i),
                                                          wv_pixel_load(own.pixels + 4 * i)));
    }
    return ok;
}

bool wv_measure_scene(wv_renderer *renderer, const wv_scene *scene, wv_measurement *out,
                      wv_error *error)
{
    *out = (wv_measurement){0};
    series solves = {0}, draws = {0};
    WV_DEFER(wv_image_release, &solves.image);
    WV_DEFER(wv_image_release, &draws.image);
    forget_peak_memory();
    if (!run_series(renderer, scene, (wv_draw_options){.no_blur = true, .no_antialiasing = true},
                    &solves, error))
        return false;
    out->peak_bytes = peak_memory();
    if (!run_series(renderer, scene, (wv_draw_options){0}, &draws, error))
        return false;
    double seconds[MOST_RUNS];
    for (int i = 0; i < solves.runs; i++)
        seconds[i] = solves.stats[i].solve_seconds;
    out->solve = wv_timing_of(seconds, solves.runs);
    for (int i = 0; i < solves.runs; i++)
        if (solves.stats[i].solve_seconds == out->solve.median)
            out->solve_stats = solves.stats[i];
    for (int i = 0; i < draws.runs; i++)
        seconds[i] = draws.stats[i].host_seconds;
    out->host = wv_timing_of(seconds, draws.runs);
    out->draw = wv_timing_of(draws.seconds, draws.runs);
    out->traffic = draws.stats[0].traffic;
    return compare_with_cpu(wv_renderer_threads(renderer), scene, &solves.image, &draws.image, out,
                            error);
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
                       wv_timing *out, wv_error *error)
{
    wv_levels levels;
    bool ok = wv_levels_load(NULL, &wv_survey, WV_DEFAULT_GLYPH_SIZE, &levels, error);
    double start = wv_seconds(), seconds[1 + MOST_RUNS];
    int runs = -1;
    for (; ok && wants_another_run(runs, start); runs++) {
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
        seconds[1 + runs] = wv_seconds() - before;
    }
    if (ok)
        *out = wv_timing_of(seconds + 1, runs);
    return ok;
}
