#include "peers.h"

#include "core/base/clock.h"

#define COARSEST 16

static void sweep(const wv_plain_system *system, const wv_color *from, wv_color *to)
{
    int width = system->width;
    for (int i = 0; i < width * system->height; i++) {
        const ptrdiff_t steps[WV_DIRECTIONS] = {-1, 1, -width, width};
        if (system->links[i] == 15) {
            to[i] = (from[i - 1] + from[i + 1] + from[i - width] + from[i + width]) * 0.25F;
            continue;
        }
        wv_color sum = system->rhs[i];
        for (int direction = 0; direction < WV_DIRECTIONS; direction++)
            if (system->links[i] >> direction & 1)
                sum += from[i + steps[direction]];
        to[i] = sum / (float)system->diagonal[i];
    }
}

/* Adds the time of the sweeps to the run. NULL when memory ran out. */
static const wv_color *solve_level(wv_arena *arena, const wv_scene *scene, int depth, int effort,
                                   peer_run *run)
{
    wv_scene half = {scene->set, (scene->width + 1) / 2, (scene->height + 1) / 2,
                     0.5 * scene->scale, wv_scale(scene->offset, 0.5)};
    const wv_color *coarse =
        scene->width > COARSEST ? solve_level(arena, &half, depth + 1, effort, run) : NULL;
    wv_color *values[2] = {WV_NEW(arena, wv_color, scene->width * scene->height),
                           WV_NEW(arena, wv_color, scene->width * scene->height)};
    wv_plain_system system;
    if (!values[0] || !values[1] || !wv_plain_system_build(arena, scene, &system, NULL))
        return NULL;
    double start = wv_seconds();
    for (int i = 0; coarse && i < scene->width * scene->height; i++)
        values[0][i] = coarse[i / scene->width / 2 * half.width + i % scene->width / 2];
    run->iterations = 5 * depth * effort;
    for (int i = 0; i < run->iterations; i++)
        sweep(&system, values[i % 2], values[1 - i % 2]);
    run->seconds += wv_seconds() - start;
    return values[run->iterations % 2];
}

peer_run run_jacobi(const wv_scene *scene, const wv_color *truth, int effort)
{
    wv_arena arena = {0};
    peer_run run = {0};
    const wv_color *values = solve_level(&arena, scene, 1, effort, &run);
    run.error = values ? 0.0 : NAN;
    for (int i = 0; values && i < scene->width * scene->height; i++)
        run.error = wv_max(run.error, 255.0 * wv_color_gap(values[i], truth[i]));
    wv_arena_free(&arena);
    return run;
}
