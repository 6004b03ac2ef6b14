#include "glyph/solve/cpu/cpu_renderer.h"

#include "core/base/clock.h"
#include "glyph/solve/antialias.h"
#include "glyph/solve/blur.h"
#include "glyph/solve/cpu/cpu_solver.h"

#include <assert.h>

typedef struct job {
    wv_cpu_renderer crew; /* the threads that work on this scene; only its first arena is used */
    const wv_scene *scene;
    wv_draw_options options;
    wv_image *image;
} job;

static bool draw_sharp(const job *j, wv_draw_stats *stats, wv_error *error)
{
    double start = wv_seconds();
    wv_arena *arena = j->crew.arenas;
    wv_arena_reset(arena);
    wv_edges edges;
    wv_cuts cuts;
    if (!wv_edges_flatten(arena, j->scene, &edges, error))
        return false;
    wv_cut_links(arena, &edges, &cuts);
    stats->cut_seconds = wv_seconds() - start;
    wv_cpu_options options = {
        j->crew.kernels, j->crew.threads,
        j->options.tolerance > 0.0 ? j->options.tolerance : WV_DEFAULT_TOLERANCE, j->options.exact};
    if (!wv_cpu_draw(arena, &cuts, &options, j->image, &stats->iterations, error))
        return false;
    stats->solve_seconds = wv_seconds() - start - stats->cut_seconds;
    if (!j->options.no_antialiasing)
        wv_antialias(arena, &edges, j->image);
    return true;
}

static bool blur(const job *j, wv_error *error)
{
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    wv_blur_plan plan;
    if (!wv_blur_plan_make(&arena, j->scene, &plan))
        return true;
    wv_color *map = WV_NEW(&arena, wv_color, plan.map.width * plan.map.height);
    wv_image rounded = {0};
    WV_DEFER(wv_image_release, &rounded);
    if (!draw_sharp(
            &(job){j->crew,
                   &plan.map,
                   {.no_antialiasing = true, .tolerance = WV_BLUR_MAP_TOLERANCE, .exact = map},
                   &rounded},
            &(wv_draw_stats){0}, error))
        return false;
    wv_arena_reset(j->crew.arenas);
    wv_blur(j->crew.arenas, &plan, map, j->crew.threads, j->image);
    return true;
}

static bool draw_one(void *context, wv_error *error)
{
    const job *j = context;
    double start = wv_seconds();
    wv_draw_stats stats = {0};
    if (!draw_sharp(j, &stats, error) || (!j->options.no_blur && !blur(j, error)))
        return false;
    stats.host_seconds = wv_seconds() - start;
    stats.finish_seconds = stats.host_seconds - stats.cut_seconds - stats.solve_seconds;
    if (j->options.stats)
        *j->options.stats = stats;
    return true;
}

static bool draw_on_thread(void *context, int index, int thread, wv_error *error)
{
    const job *all = context;
    return draw_one(&(job){{all->crew.kernels, 1, &all->crew.arenas[thread]},
                           &all->scene[index],
                           all->options,
                           &all->image[index]},
                    error);
}

bool wv_cpu_render(const wv_cpu_renderer *renderer, const wv_scene *scenes, int count,
                   const wv_draw_options *options, wv_image *images, wv_error *error)
{
    assert(count == 1 || (!options->exact && !options->stats));
    job all = {*renderer, scenes, *options, images};
    return count == 1 ? wv_stage_run(draw_one, &all, error)
                      : wv_stage_run_each(draw_on_thread, &all, count, renderer->threads, error);
}
