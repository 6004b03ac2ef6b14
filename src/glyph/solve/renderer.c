#include "glyph/solve/renderer.h"

#include "core/base/clock.h"
#include "glyph/solve/antialias.h"
#include "glyph/solve/blur.h"
#include "glyph/solve/convergence.h"
#include "glyph/solve/cpu/cpu_solver.h"
#include "glyph/solve/field.h"
#include "glyph/solve/gl/gl_solver.h"

#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

#define MAX_THREADS 256
#define ATLAS_SIDE 2048
#define TILE_ALIGNMENT 16      /* keeps tiles apart on the finer levels */
#define BLUR_MAP_TOLERANCE 2.0 /* in 255ths of the largest sigma */
#define BLUR_MAP_PIXELS 512    /* sigma has no edges, so its map needs few pixels */

struct wv_renderer {
    wv_gl_solver *gl; /* NULL for the CPU back end */
    const wv_kernels *kernels;
    int threads;
    char name[64];
    wv_arena arenas[]; /* one for each thread, kept from one picture to the next */
};

void wv_renderer_use_kernels(wv_renderer *renderer, const wv_kernels *kernels)
{
    renderer->kernels = kernels;
    snprintf(renderer->name, sizeof renderer->name, "CPU, %s, %d thread%s", kernels->name,
             renderer->threads, renderer->threads == 1 ? "" : "s");
}

wv_status wv_renderer_create(wv_backend backend, int threads, wv_renderer **out, wv_error *error)
{
    wv_error cause = {0};
    *out = NULL;
    if (threads < 0 || threads > MAX_THREADS || (unsigned)backend > WV_BACKEND_CPU) {
        wv_error_set(error, WV_ERROR_ARGUMENT,
                     "a renderer takes a known back end and up to %d threads", MAX_THREADS);
        return WV_ERROR_ARGUMENT;
    }
    threads = threads ? threads : wv_min_int(omp_get_max_threads(), MAX_THREADS);
    wv_renderer *renderer = calloc(1, sizeof *renderer + sizeof(wv_arena) * (size_t)threads);
    if (!renderer) {
        (void)WV_FAIL_MEMORY(error);
        return WV_ERROR_MEMORY;
    }
    renderer->threads = threads;
    wv_renderer_use_kernels(renderer, wv_best_kernels());
    if (backend != WV_BACKEND_CPU &&
        !wv_gl_solver_create(backend == WV_BACKEND_AUTO, &renderer->gl, &cause) &&
        backend == WV_BACKEND_GL) {
        free(renderer);
        wv_error_set(error, cause.status, "%s", cause.message);
        return cause.status;
    }
    *out = renderer;
    return WV_OK;
}

void wv_renderer_destroy(wv_renderer *renderer)
{
    if (!renderer)
        return;
    wv_gl_solver_destroy(renderer->gl);
    for (int i = 0; i < renderer->threads; i++)
        wv_arena_free(&renderer->arenas[i]);
    free(renderer);
}

wv_backend wv_renderer_backend(const wv_renderer *renderer)
{
    return renderer->gl ? WV_BACKEND_GL : WV_BACKEND_CPU;
}
const char *wv_renderer_name(const wv_renderer *renderer)
{
    return renderer->gl ? wv_gl_solver_name(renderer->gl) : renderer->name;
}
int wv_renderer_threads(const wv_renderer *renderer)
{
    return renderer->threads;
}

/* Scenes that are solved as one system. */
typedef struct job {
    const wv_renderer *renderer;
    wv_arena *arena;
    int threads;
    const wv_scene *scenes;
    int count;
    wv_draw_options options;
    wv_image *images;
} job;

static int aligned(int pixels)
{
    return (pixels + TILE_ALIGNMENT - 1) / TILE_ALIGNMENT * TILE_ALIGNMENT;
}

/* Lays scenes out in rows, and returns how many fit one atlas: at least one. */
static int place_tiles(const wv_scene *scenes, int count, wv_tile *tiles)
{
    int x = 0, y = 0, bottom = 0;
    for (int i = 0; i < count; i++) {
        if (x + scenes[i].width > ATLAS_SIDE) {
            x = 0;
            y = bottom;
        }
        if (i > 0 && y + scenes[i].height > ATLAS_SIDE)
            return i;
        if (tiles) {
            tiles[i].x = x;
            tiles[i].y = y;
        }
        x += aligned(scenes[i].width);
        bottom = wv_max_int(bottom, y + aligned(scenes[i].height));
    }
    return count;
}

static bool solve_tiles(const job *j, wv_tile *tiles, wv_solution *solution, wv_error *error)
{
    const wv_renderer *renderer = j->renderer;
    double tolerance = j->options.tolerance > 0.0 ? j->options.tolerance : WV_DEFAULT_TOLERANCE;
    wv_system system;
    if (!wv_system_build(j->arena, tiles, j->count, j->threads, &system))
        return WV_FAIL_MEMORY(error);
    if (system.grid_count > 0 &&
        !(renderer->gl ? wv_gl_solve(renderer->gl, j->arena, &system, tolerance, solution, error)
                       : wv_cpu_solve(j->arena, &system, renderer->kernels, j->threads, tolerance,
                                      solution, error)))
        return false;
    for (int i = 0; i < j->count; i++) {
        wv_field field = {&system, solution, &tiles[i], renderer->kernels};
        if (!wv_image_create(&j->images[i], j->scenes[i].width, j->scenes[i].height, error))
            return false;
        if (!wv_field_store(j->arena, &field, j->threads, &j->images[i], j->options.exact))
            return WV_FAIL_MEMORY(error);
    }
    return true;
}

static bool run_job(const job *j, wv_error *error)
{
    double start = wv_seconds();
    wv_arena_reset(j->arena);
    wv_edges *edges = WV_NEW(j->arena, wv_edges, j->count);
    wv_tile *tiles = WV_NEW(j->arena, wv_tile, j->count);
    if (!edges || !tiles)
        return WV_FAIL_MEMORY(error);
    place_tiles(j->scenes, j->count, tiles);
    for (int i = 0; i < j->count; i++) {
        if (!wv_image_check_size(j->scenes[i].width, j->scenes[i].height, error) ||
            !wv_edges_flatten(j->arena, &j->scenes[i], &edges[i], error))
            return false;
        if (!wv_cut_links(j->arena, &edges[i], &tiles[i].cuts))
            return WV_FAIL_MEMORY(error);
    }
    double cut = wv_seconds();
    wv_solution solution = {0};
    if (!solve_tiles(j, tiles, &solution, error))
        return false;
    double solved = wv_seconds();
    for (int i = 0; i < j->count && !j->options.no_antialiasing; i++)
        if (!wv_antialias(j->arena, &edges[i], &j->images[i]))
            return WV_FAIL_MEMORY(error);
    if (j->options.stats)
        *j->options.stats = (wv_draw_stats){cut - start, solved - cut, solution.device_seconds,
                                            wv_seconds() - solved, solution.iterations};
    return true;
}

static bool blur_picture(wv_renderer *renderer, wv_arena *arena, const wv_scene *scene,
                         wv_image *image, wv_error *error)
{
    wv_curve_set sigmas;
    double largest = 0.0;
    if (!wv_blur_as_colors(arena, scene->set, &sigmas, &largest))
        return WV_FAIL_MEMORY(error);
    if (largest == 0.0)
        return true;
    int longer = wv_max_int(scene->width, scene->height);
    double scale = wv_min(1.0, wv_max(0.5, (double)BLUR_MAP_PIXELS / longer));
    wv_scene small = {&sigmas, (int)ceil(scene->width * scale), (int)ceil(scene->height * scale),
                      scene->scale * scale, wv_scale(scene->offset, scale)};
    wv_color *values = WV_NEW(arena, wv_color, small.width * small.height);
    if (!values)
        return WV_FAIL_MEMORY(error);
    wv_image rounded;
    if (!wv_draw(renderer, &small,
                 &(wv_draw_options){.no_blur = true,
                                    .no_antialiasing = true,
                                    .tolerance = BLUR_MAP_TOLERANCE,
                                    .exact = values},
                 &rounded, error))
        return false;
    wv_image_free(&rounded);
    wv_arena_reset(&renderer->arenas[0]);
    wv_blur_map map = {values, small.width, small.height, scale, largest * scene->scale};
    return wv_blur(&renderer->arenas[0], &map, renderer->threads, image) || WV_FAIL_MEMORY(error);
}

bool wv_draw(wv_renderer *renderer, const wv_scene *scene, const wv_draw_options *options,
             wv_image *out, wv_error *error)
{
    *out = (wv_image){0};
    job j = {renderer,
             &renderer->arenas[0],
             renderer->threads,
             scene,
             1,
             options ? *options : (wv_draw_options){0},
             out};
    bool ok = run_job(&j, error);
    if (ok && !j.options.no_blur) {
        double start = wv_seconds();
        wv_arena arena = {0};
        ok = blur_picture(renderer, &arena, scene, out, error);
        wv_arena_free(&arena);
        if (j.options.stats)
            j.options.stats->finish_seconds += wv_seconds() - start;
    }
    if (!ok)
        wv_image_free(out);
    return ok;
}

static bool draw_on_threads(wv_renderer *renderer, const wv_scene *scenes, int count, wv_image *out,
                            wv_error *error)
{
    bool ok = true;
#pragma omp parallel for num_threads(renderer->threads) schedule(dynamic)
    for (int i = 0; i < count; i++) {
        wv_error cause;
        job j = {renderer, &renderer->arenas[omp_get_thread_num()], 1, &scenes[i], 1, {0}, &out[i]};
        if (!run_job(&j, &cause)) {
#pragma omp critical(wv_batch_error)
            ok = WV_FAIL(error, cause.status, "%s", cause.message);
        }
    }
    return ok;
}

bool wv_draw_batch(wv_renderer *renderer, const wv_scene *scenes, int count, wv_image *out,
                   wv_error *error)
{
    for (int i = 0; i < count; i++)
        out[i] = (wv_image){0};
    bool ok = renderer->gl || draw_on_threads(renderer, scenes, count, out, error);
    for (int done = 0; ok && renderer->gl && done < count;) {
        job j = {renderer,
                 &renderer->arenas[0],
                 renderer->threads,
                 scenes + done,
                 place_tiles(scenes + done, count - done, NULL),
                 {0},
                 out + done};
        ok = run_job(&j, error);
        done += j.count;
    }
    for (int i = 0; !ok && i < count; i++)
        wv_image_free(&out[i]);
    return ok;
}
