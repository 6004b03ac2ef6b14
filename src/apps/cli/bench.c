#include "apps/cli/commands.h"

#include "apps/bench/measure.h"
#include "apps/bench/scenes.h"
#include "core/base/version.h"
#include "media/files/json.h"
#include "media/formats/curve_xml.h"

#define GLYPH_COUNT 180  /* distinct ones, timed together */
#define GLYPH_PIXELS 64  /* along the side of each */
#define FIRST_PIXELS 512 /* along a scene's longer side; they double up to the last */
#define LAST_PIXELS 2048

typedef struct bench {
    cli_call *call;
    wv_string_list names;
    wv_curve_set *sets;
    int pixels;
    bool as_json;
    json_t *results;
} bench;

static bool load_scenes(bench *b)
{
    cli_call *call = b->call;
    b->names = call->operands.count ? call->operands
                                    : (wv_string_list){(const char **)wv_scene_names,
                                                       WV_SCENE_COUNT, WV_SCENE_COUNT};
    b->sets = WV_NEW(&call->arena, wv_curve_set, b->names.count);
    bool ok = true;
    for (int i = 0; ok && i < b->names.count; i++)
        ok = call->operands.count
                 ? wv_curve_xml_read(&call->arena, b->names.items[i], &b->sets[i], &call->error)
                 : wv_builtin_scene_build(&call->arena, (wv_builtin_scene)i, &b->sets[i],
                                          &call->error);
    return ok;
}

static json_t *microseconds(double seconds)
{
    return json_real(round(seconds * 1e6) / 1e6);
}
static json_t *thousandths(double value)
{
    return json_real(round(value * 1e3) / 1e3);
}

static bool run_scene(bench *b, int index, int pixels, double glyph_rate)
{
    cli_call *call = b->call;
    wv_scene scene;
    wv_measurement m;
    if (!wv_scene_fit(&b->sets[index], pixels, &scene, &call->error) ||
        !wv_measure_scene(call->renderer, &scene, &m, &call->error))
        return false;
    const char *name = b->names.items[index];
    double rate = 1e-6 * scene.width * scene.height / m.stats.solve_seconds;
    json_array_append_new(
        b->results, json_pack("{so ss so si si si so so so si so so so so}", "file",
                              wv_json_text(name), "backend", call->backend, "renderer",
                              wv_json_text(wv_renderer_name(call->renderer)), "threads",
                              wv_renderer_threads(call->renderer), "width", scene.width, "height",
                              scene.height, "cut_seconds", microseconds(m.stats.cut_seconds),
                              "solve_seconds", microseconds(m.stats.solve_seconds),
                              "device_seconds", microseconds(m.stats.device_seconds), "iterations",
                              m.stats.iterations, "max_error", thousandths(m.max_error),
                              "megapixels_per_second", thousandths(rate), "glyphs_per_second",
                              thousandths(glyph_rate), "peak_bytes", wv_json_number(m.peak_bytes)));
    if (!b->as_json)
        printf("%-24.24s %5d x %-5d %9.2f %10d %6.2f %9.1f %8.0f\n",
               strrchr(name, '/') ? strrchr(name, '/') + 1 : name, scene.width, scene.height,
               1e3 * m.stats.solve_seconds, m.stats.iterations, m.max_error, rate,
               m.peak_bytes / 1e6);
    fflush(stdout);
    return true;
}

/* Each size gets a new renderer, so that its peak memory is its own. */
static bool run_backend(bench *b, const wv_icon *icon)
{
    cli_call *call = b->call;
    double seconds = 0.0;
    if (!wv_measure_glyphs(call->renderer, icon, GLYPH_COUNT, GLYPH_PIXELS, &seconds, &call->error))
        return false;
    call->backend = wv_renderer_backend(call->renderer) == WV_BACKEND_GL ? "gl" : "cpu";
    if (!b->as_json)
        printf("%s: %s\n%.0f glyphs a second, at %d px with every variable on\n%-24s %13s %9s %10s "
               "%6s %9s %8s\n",
               call->backend, wv_renderer_name(call->renderer), GLYPH_COUNT / seconds, GLYPH_PIXELS,
               "scene", "pixels   ", "solve, ms", "iterations", "error", "Mpixel/s", "peak, MB");
    for (int pixels = b->pixels ? b->pixels : FIRST_PIXELS;
         pixels <= (b->pixels ? b->pixels : LAST_PIXELS); pixels *= 2) {
        for (int i = 0; i < b->names.count; i++) {
            wv_renderer_free(call->renderer);
            if (!cli_start_renderer(call) || !run_scene(b, i, pixels, GLYPH_COUNT / seconds))
                return false;
        }
    }
    if (!b->as_json)
        putchar('\n');
    return true;
}

bool cli_bench(cli_call *call)
{
    bench b = {.call = call};
    const cli_option options[] = {{"--pixels", "N", "the longer side (default: 512, 1024 and 2048)",
                                   .whole = &b.pixels, .lowest = 1, .highest = WV_MAX_IMAGE_SIDE},
                                  {"--json", NULL, "print JSON", .flag = &b.as_json},
                                  {0}};
    wv_icon *icon = NULL;
    if (!cli_parse(call, &(cli_syntax){"[CURVES.xml]...",
                                       0,
                                       1000,
                                       true,
                                       {options},
                                       "wavicon bench --pixels 1024 --json"}) ||
        !load_scenes(&b) || !wv_icon_load("heart", NULL, &icon, &call->error))
        return false;
    bool runs_both = !call->backend;
    b.results = json_array();
    call->backend = runs_both ? "cpu" : call->backend;
    bool ok = cli_start_renderer(call) && run_backend(&b, icon);
    if (ok && runs_both) {
        wv_renderer_free(call->renderer);
        call->backend = "gl";
        if (cli_start_renderer(call))
            ok = run_backend(&b, icon);
        else
            wv_warn(&call->warnings, "the gl back end was skipped: %s", call->error.message);
    }
    ok = ok && (!b.as_json || wv_json_write(json_pack("{ss sO}", "version", wv_version_text,
                                                      "results", b.results),
                                            "-", &call->error));
    json_decref(b.results);
    wv_icon_free(icon);
    return ok;
}
