#include "glyph/solve/cpu/cycle.h"

#include "glyph/solve/cpu/coarsen.h"
#include "glyph/solve/cpu/graph_cycle.h"

#include <assert.h>
#include <string.h>

#define SMALLEST_GRID 300 /* in cells; below it, the rows are too short to be worth a grid */

static void add_level(wv_arena *arena, wv_hierarchy *h)
{
    assert(h->level_count < WV_MAX_LEVELS);
    wv_level *fine = &h->levels[h->level_count - 1], *coarse = &h->levels[h->level_count++];
    wv_sparse_grid grid;
    wv_sparse_grid_coarsen(arena, &fine->grid, h->threads, &grid);
    wv_level_create(&grid, fine->planes, h->threads, coarse);
    for (int color = 0; color < 2; color++) {
        coarse->values[color] = wv_vector_create(arena, coarse);
        coarse->rhs[color] = wv_vector_create(arena, coarse);
    }
    fine->coarser = coarse;
}

static void add_graph(wv_arena *arena, wv_level *last, wv_graph_vectors *out)
{
    wv_sparse_grid_expand(arena, &last->grid, &out->grid);
    wv_graph_build(arena, &out->grid, &out->graph);
    out->rhs = WV_NEW(arena, wv_color, out->graph.node_count);
    out->values = WV_NEW(arena, wv_color, out->graph.node_count);
    last->graph = out;
}

void wv_hierarchy_build(wv_arena *arena, const wv_equations *equations, const wv_kernels *kernels,
                        int threads, wv_hierarchy *out)
{
    *out = (wv_hierarchy){.kernels = kernels, .threads = threads, .level_count = 1};
    wv_level *last = &out->levels[0];
    wv_level_create(&equations->grid, equations->planes, threads, last);
    last->sources = equations->sources;
    last->values[WV_RED] = wv_vector_create(arena, last);
    last->values[WV_BLACK] = wv_vector_of_passing_rows(arena, last);
    for (; last->grid.width * last->grid.height > SMALLEST_GRID; last++) {
        if (equations->has_barriers && wv_sparse_grid_is_divided(&last->grid))
            break;
        add_level(arena, out);
    }
    add_graph(arena, last, &out->graph);
}

static void add_sweep(wv_passes *passes, wv_kernel *kernel, int color, float gain)
{
    wv_passes_add(passes, (wv_pass){kernel, color, gain});
}

void wv_add_restriction(const wv_hierarchy *h, const wv_level *level, wv_passes *passes)
{
    const wv_kernels *k = h->kernels;
    add_sweep(passes, k->replace, WV_BLACK, 1.0F);
    wv_passes_add(passes, (wv_pass){0});
    wv_passes_add(passes, (wv_pass){level->coarser ? k->restrict_to_grid : k->restrict_to_graph});
}

void wv_add_descent(const wv_hierarchy *h, const wv_level *level, const wv_smoothing *smoothing,
                    wv_passes *passes)
{
    assert(smoothing->count % 2 == 1);
    const wv_kernels *k = h->kernels;
    for (int i = 0; i < smoothing->count; i++)
        add_sweep(passes,
                  i == 0   ? k->start
                  : i == 1 ? k->replace
                           : k->relax,
                  i % 2, smoothing->gains[i]);
    wv_add_restriction(h, level, passes);
}

void wv_add_ascent(const wv_hierarchy *h, const wv_level *level, const wv_smoothing *smoothing,
                   wv_passes *passes)
{
    assert(smoothing->count % 2 == 1);
    const wv_kernels *k = h->kernels;
    wv_passes_add(passes, (wv_pass){level->coarser ? k->correct_from_grid : k->correct_from_graph});
    add_sweep(passes, k->replace, WV_BLACK, 1.0F);
    for (int i = 0; i < smoothing->count; i++) /* with a gain of 1 the old value is not needed */
        add_sweep(passes, smoothing->gains[i] == 1.0F ? k->replace : k->relax, i % 2,
                  smoothing->gains[i]);
}

void wv_cycle_below_finest(const wv_hierarchy *h, const wv_cycle *cycle)
{
    for (int depth = 1; depth < h->level_count; depth++) {
        wv_passes passes = {0};
        wv_add_descent(h, &h->levels[depth], &cycle->down, &passes);
        wv_passes_run(&passes, &h->levels[depth]);
    }
    const wv_graph_vectors *graph = &h->graph;
    wv_graph_cycle(&graph->graph, h->level_count, h->threads, graph->rhs, graph->values);
    memset(graph->rhs, 0, sizeof(wv_color) * (size_t)graph->graph.levels[0].end);
    for (int depth = h->level_count - 1; depth >= 1; depth--) {
        wv_passes passes = {0};
        wv_add_ascent(h, &h->levels[depth], &cycle->up, &passes);
        wv_passes_run(&passes, &h->levels[depth]);
    }
}
