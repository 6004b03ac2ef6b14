/* kernels: a line of JSON for each hot pass of the CPU solver, with the bytes that it must move and
 * the median of its times, on one core and on grids past any cache.
 *
 * A vector counts once if it is read or written, and twice if both. Rows that live only within a
 * trip do not count, and neither does fetching a line in order to overwrite it: bandwidth.c counts
 * the same way. */
#include "apps/bench/scenes.h"
#include "core/base/clock.h"
#include "glyph/solve/cpu/cycle.h"
#include "glyph/solve/cpu/field.h"

#include <stdio.h>

#define PIXELS 6144 /* a side; the smallest vector here then has 54 MB */
#define ROUNDS 7

typedef struct bench {
    wv_arena arena;
    wv_cuts cuts;
    wv_regions regions;
    wv_equations equations;
    wv_hierarchy hierarchy;
    wv_image image;
} bench;

/* Of one colour. */
static double vector_bytes(const wv_level *level)
{
    int lanes = 2 * level->grid.active_starts[level->grid.rows / 2];
    return (double)lanes * WV_LANES * level->planes * sizeof(float);
}

/* Of both colours, with their sources if the level uses them. */
static double stencil_bytes(const wv_level *level)
{
    size_t sources = level->rhs[WV_RED] ? 0 : sizeof(float) * WV_LANES * (size_t)level->planes;
    return (double)level->grid.stencil_count * (double)(sizeof(wv_stencil) + sources);
}

static void report(const char *name, int sweeps, double bytes, double seconds[ROUNDS])
{
    qsort(seconds, ROUNDS, sizeof *seconds, wv_compare_doubles);
    printf("{\"kernel\": \"%s\", \"sweeps\": %d, \"bytes\": %.0f, \"seconds\": %.6f}\n", name,
           sweeps, bytes, seconds[ROUNDS / 2]);
}

static void time_passes(const char *name, const wv_level *level, wv_passes passes, double bytes)
{
    int sweeps = 0;
    for (int i = 0; i < passes.count; i++)
        sweeps += passes.items[i].gain > 0.0F;
    double seconds[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        double start = wv_seconds();
        wv_passes_run(&passes, level);
        seconds[round] = wv_seconds() - start;
    }
    report(name, sweeps, bytes, seconds);
}

/* As the solver fuses them. The gains are mild, so that repeating a trip overflows nothing. */
static void time_trips(const wv_hierarchy *h)
{
    const wv_smoothing smoothing = {5, {1.1F, 1.1F, 1.1F, 1.1F, 1.1F}};
    const wv_level *finest = &h->levels[0], *coarse = &h->levels[1];
    wv_passes between = {0}, down = {0}, up = {0};
    wv_add_ascent(h, finest, &smoothing, &between);
    wv_add_restriction(h, finest, &between);
    wv_add_descent(h, coarse, &smoothing, &down);
    wv_add_ascent(h, coarse, &smoothing, &up);
    double on_both = stencil_bytes(coarse) + 2 * vector_bytes(coarse->coarser);
    time_passes("Trip over the finest grid", finest, between,
                2 * vector_bytes(finest) + stencil_bytes(finest) + 4 * vector_bytes(coarse));
    time_passes("Trip down a coarse grid", coarse, down, 4 * vector_bytes(coarse) + on_both);
    time_passes("Trip up a coarse grid", coarse, up, 5 * vector_bytes(coarse) + on_both);
}

static void time_alone(const char *name, const wv_level *level, wv_pass pass, double bytes)
{
    time_passes(name, level, (wv_passes){{pass}, 1}, bytes);
}

/* On the second grid, where every vector is in memory. */
static void time_kernels(wv_arena *arena, const wv_hierarchy *h)
{
    const wv_kernels *k = h->kernels;
    const wv_level *level = &h->levels[1];
    double vector = vector_bytes(level), coarser = 2 * vector_bytes(level->coarser),
           stencils = stencil_bytes(level);
    wv_vector red = level->values[WV_RED], black = level->values[WV_BLACK];
    time_alone("Half sweep", level, (wv_pass){k->relax, WV_RED, 1.1F}, 4 * vector + stencils / 2);
    time_alone("Restriction", level, (wv_pass){k->restrict_to_grid},
               4 * vector + stencils + coarser);
    time_alone("Correction", level, (wv_pass){k->correct_from_grid}, 2 * vector + coarser);
    time_alone("Step of CG", level,
               (wv_pass){k->add_scaled, .in = black, .out = red, .factors = {0.5F, 0.5F, 0.5F}},
               3 * vector);
    time_alone("Dot product", level,
               (wv_pass){k->dot, .in = black, .out = red,
                         .results = WV_NEW(arena, wv_color, level->grid.rows)},
               2 * vector);
}

static void time_pixels(bench *b)
{
    const wv_level *finest = &b->hierarchy.levels[0];
    wv_field field = {&b->cuts, &b->regions, b->hierarchy.kernels};
    wv_field_point_at(&field, &b->equations, finest);
    double seconds[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        double start = wv_seconds();
        wv_field_store(&b->arena, &field, 1, &b->image, NULL);
        seconds[round] = wv_seconds() - start;
    }
    report("Solution to pixels", 0, vector_bytes(finest) + 4.0 * PIXELS * PIXELS, seconds);
}

static bool run(void *context, wv_error *error)
{
    bench *b = context;
    wv_curve_set set;
    wv_scene scene;
    wv_edges edges;
    if (!wv_builtin_scene_build(&b->arena, WV_SCENE_STROKES, &set, error) ||
        !wv_scene_fit(&set, PIXELS, &scene, error) ||
        !wv_edges_flatten(&b->arena, &scene, &edges, error) ||
        !wv_image_create(&b->image, scene.width, scene.height, error))
        return false;
    wv_cut_links(&b->arena, &edges, &b->cuts);
    wv_find_regions(&b->arena, &b->cuts, &b->regions);
    wv_equations_build(&b->arena, &b->cuts, &b->regions, 1, &b->equations);
    wv_hierarchy_build(&b->arena, &b->equations, wv_best_kernels(), 1, &b->hierarchy);
    time_trips(&b->hierarchy);
    time_kernels(&b->arena, &b->hierarchy);
    time_pixels(b);
    return true;
}

int main(void)
{
    bench b = {0};
    wv_error error;
    bool ok = wv_stage_run(run, &b, &error);
    if (!ok)
        fprintf(stderr, "%s\n", error.message);
    wv_image_release(&b.image);
    wv_arena_free(&b.arena);
    return !ok;
}
