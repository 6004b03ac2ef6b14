#include "apps/cli/commands.h"

#include "apps/bench/matrix_market.h"
#include "apps/bench/results.h"
#include "apps/bench/scenes.h"
#include "core/base/version.h"
#include "media/formats/curve_xml.h"

#include <string.h>
#include <unistd.h>

#define GLYPH_COUNT 180  /* distinct ones, timed together */
#define FIRST_PIXELS 512 /* along a scene's longer side; they double up to the last */
#define LAST_PIXELS 2048
/* In levels: each back end may be one off, and rounds a blur again. */
#define WIDEST_DIFFERENCE 2.5

typedef struct bench {
    cli_call *call;
    wv_string_list names;
    wv_curve_set *sets;
    int first_pixels, last_pixels;
    wv_bench_results results;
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

/* FOLDER/NAME-PIXELS, with the scene's number too if an earlier one has its name. */
static const char *export_prefix(const bench *b, const char *folder, int index, int pixels,
                                 wv_string_list *taken)
{
    wv_arena *arena = &b->call->arena;
    const char *path = b->names.items[index],
               *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    int length = (int)strlen(name) - (wv_path_has_extension(name, ".xml") ? 4 : 0);
    const char *prefix = wv_text_format(arena, "%s/%.*s-%d", folder, length, name, pixels);
    for (int i = 0; i < taken->count; i++)
        if (strcmp(taken->items[i], prefix) == 0)
            prefix = wv_text_format(arena, "%s-%d", prefix, index + 1);
    WV_PUSH(arena, taken, prefix);
    return prefix;
}

static bool export_systems(const bench *b, const char *folder)
{
    wv_string_list taken = {0};
    for (int i = 0; i < b->names.count; i++) {
        wv_scene scene;
        const char *prefix = export_prefix(b, folder, i, b->first_pixels, &taken);
        if (!wv_scene_fit(&b->sets[i], b->first_pixels, &scene, &b->call->error) ||
            !wv_matrix_market_export(&scene, prefix, &b->call->error))
            return false;
        printf("%s.mtx\n%s_b.mtx\n", prefix, prefix);
    }
    return true;
}

/* Each gets a new renderer, so that its peak memory is its own. */
static bool run_scene(bench *b, int index, int pixels, double glyphs_per_second)
{
    cli_call *call = b->call;
    wv_scene scene;
    wv_measurement measured;
    wv_renderer_free(call->renderer);
    if (isatty(STDERR_FILENO))
        fprintf(stderr, "wavicon: timing scene %d of %d at %d px\n", index + 1, b->names.count,
                pixels);
    if (!cli_start_renderer(call) || !wv_scene_fit(&b->sets[index], pixels, &scene, &call->error) ||
        !wv_measure_scene(call->renderer, &scene, &measured, &call->error))
        return false;
    WV_PUSH(&call->arena, &b->results.list,
            (wv_bench_result){b->names.items[index],
                              wv_renderer_backend(call->renderer) == WV_BACKEND_GL ? "gl" : "cpu",
                              wv_text_format(&call->arena, "%s", wv_renderer_name(call->renderer)),
                              wv_renderer_threads(call->renderer), scene.width, scene.height,
                              glyphs_per_second, measured});
    return true;
}

static bool run_backend(bench *b, const wv_icon *icon)
{
    wv_timing glyphs;
    bool ok = wv_measure_glyphs(b->call->renderer, icon, GLYPH_COUNT, WV_BENCH_GLYPH_PIXELS,
                                &glyphs, &b->call->error);
    for (int pixels = b->first_pixels; ok && pixels <= b->last_pixels; pixels *= 2)
        for (int i = 0; ok && i < b->names.count; i++)
            ok = run_scene(b, i, pixels, GLYPH_COUNT / glyphs.median);
    return ok;
}

static bool run_backends(bench *b, const wv_icon *icon)
{
    cli_call *call = b->call;
    if (call->backend)
        return cli_start_renderer(call) && run_backend(b, icon);
    int device = call->device;
    call->backend = "cpu";
    call->device = CLI_ANY_DEVICE;
    if (!cli_start_renderer(call) || !run_backend(b, icon))
        return false;
    wv_renderer_free(call->renderer);
    call->backend = "gl";
    call->device = device;
    if (cli_start_renderer(call))
        return run_backend(b, icon);
    if (device == CLI_ANY_DEVICE)
        wv_warn(&call->warnings, "the gl back end was skipped: %s", call->error.message);
    return device == CLI_ANY_DEVICE;
}

static bool check_pictures(const bench *b)
{
    for (const wv_bench_result *r = b->results.list.items; r != WV_END(b->results.list); r++)
        if (r->measured.cpu_difference > WIDEST_DIFFERENCE)
            return WV_FAIL(&b->call->error, WV_ERROR_BACKEND,
                           "%s draws %s at %d x %d px wrongly, up to %.0f levels from the CPU's "
                           "picture; use --backend cpu, or another driver",
                           r->renderer, r->file, r->width, r->height, r->measured.cpu_difference);
    return true;
}

bool cli_bench(cli_call *call)
{
    bench b = {call};
    bool as_json = false;
    const char *folder = NULL;
    const cli_option options[] = {
        {"--pixels", "N", "the longer side (default: 512, 1024 and 2048)", .whole = &b.first_pixels,
         .lowest = 1, .highest = WV_MAX_IMAGE_SIDE},
        {"--json", NULL, "print JSON", .flag = &as_json},
        {"--export", "FOLDER",
         "time nothing: write each scene's system as Matrix Market files (default: 512 px)",
         .text = &folder},
        {0}};
    if (!cli_parse(call, &(cli_syntax){"[CURVES.xml]...",
                                       0,
                                       1000,
                                       true,
                                       {options},
                                       "wavicon bench --pixels 1024 --json"}) ||
        !load_scenes(&b))
        return false;
    b.last_pixels = b.first_pixels ? b.first_pixels : LAST_PIXELS;
    b.first_pixels = b.first_pixels ? b.first_pixels : FIRST_PIXELS;
    if (folder)
        return export_systems(&b, folder);
    wv_icon *icon = NULL;
    if (!wv_icon_load("heart", NULL, &icon, &call->error))
        return false;
    WV_DEFER(wv_icon_free, icon);
    /* A driver's libraries would count in the CPU's memory, so `auto` and `cpu` start none. */
    bool lists_devices = !call->backend || strcmp(call->backend, "gl") == 0;
    if (!run_backends(&b, icon))
        return false;
    if (lists_devices)
        wv_gl_list_devices(&b.results.devices);
    if (as_json)
        return wv_json_write(wv_bench_json(&b.results), "-", &call->error) && check_pictures(&b);
    printf("Wavicon %s\n\n", wv_version_text);
    wv_bench_print_devices(&b.results.devices, stdout);
    wv_bench_print_table(&b.results, stdout);
    return check_pictures(&b);
}
