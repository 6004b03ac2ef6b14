/* stages ICON: the seconds of each stage from an icon to a 512 px glyph with every variable on,
 * on the CPU, as JSON. Each is the median of several warm runs. */
#include "apps/bench/measure.h"
#include "core/base/clock.h"
#include "media/formats/level_file.h"
#include "media/formats/png_write.h"

#define ROUNDS 9 /* after one that warms up */

enum {
    TRACE,
    MODULATE,
    CUT,
    SOLVE,
    ANTIALIAS,
    PNG,
    STAGES
};

static bool run_once(const char *path, wv_renderer *renderer, double seconds[STAGES][1 + ROUNDS],
                     int round, wv_error *error)
{
    wv_arena arena = {0};
    wv_icon *icon = NULL;
    wv_levels levels;
    wv_glyph glyph;
    wv_scene scene;
    wv_image image = {0};
    wv_draw_stats stats = {0};
    double start = wv_seconds();
    if (!wv_levels_load(NULL, &wv_survey, WV_DEFAULT_GLYPH_SIZE, &levels, error) ||
        !wv_icon_load(path, NULL, &icon, error))
        return false;
    double traced = wv_seconds();
    wv_variables variables = wv_distinct_variables(&levels, 0);
    bool ok = wv_glyph_build(&arena, icon, &variables, levels.size,
                             wv_default_padding(&levels, 0.0), &glyph, error);
    double built = wv_seconds();
    ok = ok && wv_glyph_scene(&glyph, WV_DEFAULT_GLYPH_PIXELS, &scene, error) &&
         wv_draw(renderer, &scene, &(wv_draw_options){.stats = &stats}, &image, error);
    double drawn = wv_seconds();
    ok = ok && wv_png_write(&image, scene.scale, "/dev/null", error);
    const double own[STAGES] = {traced - start,      built - traced,       stats.cut_seconds,
                                stats.solve_seconds, stats.finish_seconds, wv_seconds() - drawn};
    for (int stage = 0; stage < STAGES; stage++)
        seconds[stage][round] = own[stage];
    wv_image_free(&image);
    wv_icon_destroy(icon);
    wv_arena_free(&arena);
    return ok;
}

int main(int count, char **words)
{
    wv_renderer *renderer = NULL;
    wv_icon *icon = NULL;
    wv_error error = {.message = "usage: stages ICON"};
    double runs[STAGES][1 + ROUNDS] = {0}, seconds[STAGES];
    wv_timing one, thousand;
    bool ok = count == 2 && wv_renderer_create(WV_BACKEND_CPU, 0, &renderer, &error) == WV_OK &&
              wv_icon_load(words[1], NULL, &icon, &error);
    for (int round = 0; ok && round <= ROUNDS; round++)
        ok = run_once(words[1], renderer, runs, round, &error);
    for (int stage = 0; stage < STAGES; stage++)
        seconds[stage] = wv_timing_of(runs[stage] + 1, ROUNDS).median;
    ok = ok && wv_measure_glyphs(renderer, icon, 1, WV_DEFAULT_GLYPH_PIXELS, &one, &error) &&
         wv_measure_glyphs(renderer, icon, 1000, 64, &thousand, &error);
    if (ok)
        printf("{\"trace\": %f, \"modulate\": %f, \"cut\": %f, \"solve\": %f, \"antialias\": %f, "
               "\"png\": %f, \"glyph\": %f, \"thousand\": %f}\n",
               seconds[TRACE], seconds[MODULATE], seconds[CUT], seconds[SOLVE], seconds[ANTIALIAS],
               seconds[PNG], one.median, thousand.median);
    else
        fprintf(stderr, "%s\n", error.message);
    wv_icon_destroy(icon);
    wv_renderer_destroy(renderer);
    return !ok;
}
