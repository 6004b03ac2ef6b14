#include "glyph/solve/renderer.h"

#include "core/base/clock.h"
#include "glyph/solve/antialias.h"
#include "glyph/solve/blur.h"
#include "glyph/solve/convergence.h"
#include "glyph/solve/cpu/cpu_solver.h"
#include "glyph/solve/field.h"
#include "glyph/solve/gl/gl_solver.h"

#include <assert.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

#define MAX_THREADS 256        /* each has an arena */
#define ATLAS_SIDE 2048        /* in pixels, of the grid that small scenes share on the GPU */
#define TILE_ALIGNMENT 16      /* in pixels: it keeps tiles apart on the finer levels */
#define BLUR_MAP_TOLERANCE 2.0 /* in 255ths of the largest sigma */
#define BLUR_MAP_PIXELS 512    /* sigma has no edges, so its map needs few pixels */
#define COARSEST_BLUR_MAP 0.5  /* its pixels for each of the picture's, at least */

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

bool wv_renderer_start(wv_backend backend, int threads, wv_renderer **out, wv_error *error)
{
    *out = NULL;
    if (threads < 0 || threads > MAX_THREADS || (unsigned)backend > WV_BACKEND_CPU)
        return WV_FAIL(error, WV_ERROR_ARGUMENT,
                       "a renderer takes a known back end and up to %d threads", MAX_THREADS);
    threads = threads ? threads : wv_min_int(omp_get_max_threads(), MAX_THREADS);
    wv_renderer *renderer =
        wv_need(calloc(1, sizeof *renderer + sizeof(wv_arena) * (size_t)threads));
    WV_UNDO(wv_renderer_free, renderer);
    renderer->threads = threads;
    wv_renderer_use_kernels(renderer, wv_best_kernels());
    bool is_required = backend == WV_BACKEND_GL;
    wv_error cause;
    if (backend != WV_BACKEND_CPU &&
        !wv_gl_solver_create(!is_required, &renderer->gl, is_required ? error : &cause) &&
        is_required) {
        free(renderer);
        return false;
    }
    *out = renderer;
    return true;
}

void wv_renderer_free(wv_renderer *renderer)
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
    wv_renderer *renderer;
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
    if (!renderer->gl)
        return wv_cpu_draw(
            j->arena, &tiles->cuts,
            &(wv_cpu_options){renderer->kernels, j->threads, tolerance, j->options.exact},
            j->images, &solution->iterations, error);
    wv_system system;
    wv_system_build(j->arena, tiles, j->count, j->threads, &system);
    if (system.grid_count > 0 &&
        !wv_gl_solve(renderer->gl, j->arena, &system, tolerance, solution, error))
        return false;
    for (int i = 0; i < j->count; i++) {
        wv_field field = wv_field_of_tile(&system, solution, &tiles[i], renderer->kernels);
        if (!wv_image_create(&j->images[i], j->scenes[i].width, j->scenes[i].height, error))
            return false;
        wv_field_store(j->arena, &field, j->threads, &j->images[i], j->options.exact);
    }
    return true;
}

static bool run_job(const job *j, wv_error *error)
{
    assert(j->count == 1 || !j->options.exact); /* it has room for one picture */
    double start = wv_seconds();
    wv_arena_reset(j->arena);
    wv_edges *edges = WV_NEW(j->arena, wv_edges, j->count);
    wv_tile *tiles = WV_NEW(j->arena, wv_tile, j->count);
    place_tiles(j->scenes, j->count, tiles);
    for (int i = 0; i < j->count; i++) {
        if (!wv_image_check_size(j->scenes[i].width, j->scenes[i].height, error) ||
            !wv_edges_flatten(j->arena, &j->scenes[i], &edges[i], error))
            return false;
        wv_cut_links(j->arena, &edges[i], &tiles[i].cuts);
    }
    double cut = wv_seconds();
    wv_solution solution = {0};
    if (!solve_tiles(j, tiles, &solution, error))
        return false;
    double solved = wv_seconds();
    for (int i = 0; i < j->count && !j->options.no_antialiasing; i++)
        wv_antialias(j->arena, &edges[i], &j->images[i]);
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
    wv_blur_as_colors(arena, scene->set, &sigmas, &largest);
    if (largest == 0.0)
        return true;
    int longer = wv_max_int(scene->width, scene->height);
    double scale = wv_min(1.0, wv_max(COARSEST_BLUR_MAP, (double)BLUR_MAP_PIXELS / longer));
    wv_scene small = {&sigmas, (int)ceil(scene->width * scale), (int)ceil(scene->height * scale),
                      scene->scale * scale, wv_scale(scene->offset, scale)};
    wv_color *values = WV_NEW(arena, wv_color, small.width * small.height);
    wv_image rounded = {0};
    WV_UNDO(wv_image_release, &rounded);
    if (!wv_draw(renderer, &small,
                 &(wv_draw_options){.no_blur = true,
                                    .no_antialiasing = true,
                                    .tolerance = BLUR_MAP_TOLERANCE,
                                    .exact = values},
                 &rounded, error))
        return false;
    wv_image_release(&rounded);
    wv_arena_reset(&renderer->arenas[0]);
    wv_blur_map map = {values, small.width, small.height, scale, largest * scene->scale};
    wv_blur(&renderer->arenas[0], &map, renderer->threads, image);
    return true;
}

static bool draw_one(void *context, wv_error *error)
{
    const job *j = context;
    if (!run_job(j, error))
        return false;
    if (j->options.no_blur)
        return true;
    double start = wv_seconds();
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    bool ok = blur_picture(j->renderer, &arena, j->scenes, j->images, error);
    if (j->options.stats)
        j->options.stats->finish_seconds += wv_seconds() - start;
    return ok;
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
    bool ok = wv_stage_run(draw_one, &j, error);
    if (!ok)
        wv_image_release(out);
    return ok;
}

static bool draw_on_thread(void *context, int index, int thread, wv_error *error)
{
    const job *all = context;
    job own = {all->renderer,      &all->renderer->arenas[thread], 1, &all->scenes[index], 1, {0},
               &all->images[index]};
    return run_job(&own, error);
}

/* In one stage, so that the caller can free what was drawn. */
static bool draw_in_atlases(void *context, wv_error *error)
{
    const job *all = context;
    for (job own = *all; own.scenes < all->scenes + all->count;
         own.scenes += own.count, own.images += own.count) {
        own.count = place_tiles(own.scenes, (int)(all->scenes + all->count - own.scenes), NULL);
        if (!run_job(&own, error))
            return false;
    }
    return true;
}

bool wv_draw_batch(wv_renderer *renderer, const wv_scene *scenes, int count, wv_image *out,
                   wv_error *error)
{
    for (int i = 0; i < count; i++)
        out[i] = (wv_image){0};
    job all = {renderer, &renderer->arenas[0], renderer->threads, scenes, count, {0}, out};
    bool ok = renderer->gl
                  ? wv_stage_run(draw_in_atlases, &all, error)
                  : wv_stage_run_each(draw_on_thread, &all, count, renderer->threads, error);
    for (int i = 0; !ok && i < count; i++)
        wv_image_release(&out[i]);
    return ok;
}
