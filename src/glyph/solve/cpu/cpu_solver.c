/* Channels are solved one at a time: the vectors of one fit the cache far longer than four. */
#include "glyph/solve/cpu/cpu_solver.h"

#include "core/base/image.h"
#include "glyph/solve/convergence.h"
#include "glyph/solve/cpu/graph_cycle.h"
#include "glyph/solve/cpu/wavefront.h"

#include <assert.h>
#include <string.h>

#define MAX_PASSES (2 * WV_MOST_SWEEPS + 1)
#define LONGEST_ROW (WV_MAX_IMAGE_SIDE / 2 + WV_LANES)

typedef struct solver solver;

/* A grid and its vectors. Every pass takes one of these, and works on a pair of rows. */
typedef struct level {
    solver *solver;
    const wv_grid *grid;
    const struct level *coarser; /* NULL above the graph */
    float *rhs[2];               /* the first level has no red one: it is always zero */
    float *values[2];
} level;

struct solver {
    const wv_system *system;
    const wv_kernels *kernels;
    int threads;
    level levels[WV_MAX_LEVELS];
    float *graph_rhs, *graph_values;
    const float *zeros;
    /* Conjugate gradients. The residual is the first level's black rhs, and its black values
     * hold first the preconditioned residual, then the operator applied to `direction`. */
    float *solution, *direction, *red_remainder;
    float alpha, beta;
    float *row_sums, *row_largest; /* added up in row order, so that threads change nothing */
};

static const float *rhs_of(const level *at, int color, const wv_row *row)
{
    return at->rhs[color] ? at->rhs[color] + row->start : at->solver->zeros;
}

static void sweep_pair(const level *at, int color, int pair, bool from_zero)
{
    const wv_kernels *kernels = at->solver->kernels;
    for (int y = 2 * pair; y < 2 * pair + 2; y++) {
        wv_row row = wv_row_of(at->grid, color, y);
        float *out = at->values[color] + row.start;
        if (from_zero)
            kernels->start(&row, rhs_of(at, color, &row), out);
        else
            kernels->relax(&row, rhs_of(at, color, &row), at->values[1 - color] + row.start, out);
    }
}

static void start_red(void *at, int pair)
{
    sweep_pair(at, WV_RED, pair, true);
}
static void relax_red(void *at, int pair)
{
    sweep_pair(at, WV_RED, pair, false);
}
static void relax_black(void *at, int pair)
{
    sweep_pair(at, WV_BLACK, pair, false);
}

/* After a black sweep only red nodes have a residual, and each block holds two of them. */
static void restrict_residual(void *context, int pair)
{
    const level *at = context, *coarser = at->coarser;
    const solver *s = at->solver;
    wv_span span = at->grid->spans[pair];
    _Alignas(32) float residuals[2][LONGEST_ROW];
    for (int y = 2 * pair; y < 2 * pair + 2; y++) {
        wv_row row = wv_row_of(at->grid, WV_RED, y);
        s->kernels->residual(&row, rhs_of(at, WV_RED, &row), at->values[WV_BLACK] + row.start,
                             at->values[WV_RED] + row.start, residuals[y & 1]);
        const int32_t *parents = s->system->graph.grid_parents;
        for (int i = 0; !coarser && i < row.count; i++)
            if (parents[row.start + i] >= 0)
                s->graph_rhs[parents[row.start + i]] += residuals[y & 1][i];
    }
    if (coarser) {
        ptrdiff_t start = wv_grid_node(coarser->grid, span.start, pair);
        s->kernels->split_sum(span.end - span.start, residuals[0], residuals[1],
                              coarser->rhs[pair & 1] + start, coarser->rhs[1 - (pair & 1)] + start);
    }
}

/* Only red nodes need it, since a black sweep follows. */
static void add_correction(void *context, int pair)
{
    const level *at = context, *coarser = at->coarser;
    const solver *s = at->solver;
    for (int y = 2 * pair; y < 2 * pair + 2; y++) {
        wv_row row = wv_row_of(at->grid, WV_RED, y);
        float *values = at->values[WV_RED] + row.start;
        if (coarser) {
            ptrdiff_t start = wv_grid_node(coarser->grid, at->grid->spans[pair].start, pair);
            s->kernels->add_merged(row.count, coarser->values[pair & 1] + start,
                                   coarser->values[1 - (pair & 1)] + start, values);
            continue;
        }
        const int32_t *parents = s->system->graph.grid_parents + row.start;
        for (int i = 0; i < row.count; i++)
            if (parents[i] >= 0)
                values[i] += s->graph_values[parents[i]];
    }
}

static void step_solution(void *context, int pair)
{
    const level *at = context;
    const solver *s = at->solver;
    for (int y = 2 * pair; y < 2 * pair + 2; y++) {
        wv_row row = wv_row_of(at->grid, WV_BLACK, y);
        s->kernels->add_scaled(row.count, s->direction + row.start, s->alpha,
                               s->solution + row.start);
    }
}

/* Updates the residual, and makes the first black sweep of the next V-cycle. */
static void step_residual(void *context, int pair)
{
    const level *at = context;
    const solver *s = at->solver;
    for (int y = 2 * pair; y < 2 * pair + 2; y++) {
        wv_row row = wv_row_of(at->grid, WV_BLACK, y);
        s->kernels->add_scaled(row.count, at->values[WV_BLACK] + row.start, -s->alpha,
                               at->rhs[WV_BLACK] + row.start);
    }
    sweep_pair(at, WV_BLACK, pair, true);
}

static void measure_energy(void *context, int pair)
{
    const level *at = context;
    const solver *s = at->solver;
    for (int y = 2 * pair; y < 2 * pair + 2; y++) {
        wv_row row = wv_row_of(at->grid, WV_BLACK, y);
        s->row_sums[y] = s->kernels->dot(row.count, at->rhs[WV_BLACK] + row.start,
                                         at->values[WV_BLACK] + row.start);
    }
}

/* Also takes the last iteration's step, while its direction is in the cache anyway. */
static void turn_direction(void *context, int pair)
{
    const level *at = context;
    const solver *s = at->solver;
    step_solution(context, pair);
    for (int y = 2 * pair; y < 2 * pair + 2; y++) {
        wv_row row = wv_row_of(at->grid, WV_BLACK, y);
        s->row_largest[y] = s->kernels->turn(row.count, at->values[WV_BLACK] + row.start, s->beta,
                                             s->direction + row.start);
    }
}

static void eliminate_red(void *context, int pair)
{
    const level *at = context;
    const solver *s = at->solver;
    for (int y = 2 * pair; y < 2 * pair + 2; y++) {
        wv_row row = wv_row_of(at->grid, WV_RED, y);
        s->kernels->eliminate(&row, s->direction + row.start, at->values[WV_RED] + row.start,
                              s->red_remainder + row.start);
    }
}

static void apply_operator(void *context, int pair)
{
    const level *at = context;
    const solver *s = at->solver;
    for (int y = 2 * pair; y < 2 * pair + 2; y++) {
        wv_row row = wv_row_of(at->grid, WV_BLACK, y);
        s->kernels->apply(&row, s->direction + row.start, at->values[WV_RED] + row.start,
                          s->red_remainder + row.start, at->values[WV_BLACK] + row.start);
        s->row_sums[y] =
            s->kernels->dot(row.count, s->direction + row.start, at->values[WV_BLACK] + row.start);
    }
}

static void run(level *at, wv_pass *const *passes, int count)
{
    assert(count <= MAX_PASSES);
    wv_wavefront(passes, count, wv_grid_pairs(at->grid),
                 wv_grid_threads(at->grid, at->solver->threads), at);
}

static void descend(level *at, int depth)
{
    bool finest = depth == 0;
    wv_pass *passes[MAX_PASSES];
    int count = 0;
    if (!finest)
        passes[count++] = start_red;
    passes[count++] = finest ? step_residual : relax_black;
    for (int sweep = 1; sweep < wv_sweeps_at(depth); sweep++) {
        passes[count++] = relax_red;
        passes[count++] = relax_black;
    }
    passes[count++] = restrict_residual;
    run(at, passes, count);
}

static void ascend(level *at, int depth)
{
    wv_pass *passes[MAX_PASSES] = {add_correction};
    int count = 1;
    for (int sweep = 0; sweep < wv_sweeps_at(depth); sweep++) {
        passes[count++] = relax_black;
        passes[count++] = relax_red;
    }
    if (depth == 0)
        passes[count - 1] = measure_energy;
    run(at, passes, count);
}

static double sum_rows(const solver *s)
{
    double sum = 0.0;
    for (int y = 0; y < s->levels[0].grid->height; y++)
        sum += s->row_sums[y];
    return sum;
}

/* Returns the residual's energy. */
static double precondition(solver *s)
{
    const wv_graph *graph = &s->system->graph;
    memset(s->graph_rhs, 0, sizeof(float) * (size_t)graph->levels[0].end);
    for (int l = 0; l < s->system->grid_count; l++)
        descend(&s->levels[l], l);
    wv_graph_cycle(graph, s->system->grid_count, s->threads, s->graph_rhs, s->graph_values);
    for (int l = s->system->grid_count - 1; l >= 0; l--)
        ascend(&s->levels[l], l);
    return sum_rows(s);
}

static bool solve_channel(solver *s, int channel, wv_convergence *progress)
{
    level *finest = &s->levels[0];
    memset(finest->rhs[WV_BLACK], 0, sizeof(float) * wv_grid_size(finest->grid));
    for (int i = 0; i < s->system->source_count; i++)
        finest->rhs[WV_BLACK][s->system->sources[i].node] += s->system->sources[i].value[channel];
    s->alpha = 0.0F;
    while (progress->iterations < WV_MAX_ITERATIONS) {
        double energy = precondition(s);
        s->beta = progress->iterations ? (float)(energy / progress->last_energy) : 0.0F;
        run(finest, (wv_pass *const[]){turn_direction, eliminate_red, apply_operator}, 3);
        double curvature = sum_rows(s), largest = 0.0;
        for (int y = 0; y < finest->grid->height; y++)
            largest = wv_max(largest, s->row_largest[y]);
        s->alpha = energy > 0.0 && curvature > 0.0 ? (float)(energy / curvature) : 0.0F;
        if (wv_has_converged(progress, s->alpha * largest, energy)) {
            run(finest, (wv_pass *const[]){step_solution}, 1);
            return true;
        }
    }
    return false;
}

static void allocate(wv_arena *arena, solver *s)
{
    const wv_system *system = s->system;
    for (int l = 0; l < system->grid_count; l++) {
        level *at = &s->levels[l];
        *at = (level){.solver = s,
                      .grid = &system->grids[l],
                      .coarser = l + 1 < system->grid_count ? at + 1 : NULL};
        for (int color = 0; color < 2; color++) {
            at->values[color] = WV_NEW(arena, float, wv_grid_size(at->grid));
            bool has_rhs = l > 0 || color == WV_BLACK;
            at->rhs[color] = has_rhs ? WV_NEW(arena, float, wv_grid_size(at->grid)) : NULL;
        }
    }
    const wv_grid *finest = &system->grids[0];
    s->graph_rhs = WV_NEW(arena, float, system->graph.node_count);
    s->graph_values = WV_NEW(arena, float, system->graph.node_count);
    s->zeros = WV_NEW(arena, float, finest->stride);
    s->direction = WV_NEW(arena, float, wv_grid_size(finest));
    s->red_remainder = WV_NEW(arena, float, wv_grid_size(finest));
    s->row_sums = WV_NEW(arena, float, finest->height + 1);
    s->row_largest = WV_NEW(arena, float, finest->height + 1);
}

bool wv_cpu_solve(wv_arena *arena, const wv_system *system, const wv_kernels *kernels, int threads,
                  double tolerance, wv_solution *out, wv_error *error)
{
    assert(system->grid_count > 0);
    *out = (wv_solution){0};
    solver s = {.system = system, .kernels = kernels, .threads = threads};
    allocate(arena, &s);
    for (int channel = 0; channel < WV_CHANNELS; channel++) {
        int same_as = system->same_as[channel];
        if (same_as != channel) {
            assert(same_as < channel); /* so it has been solved */
            out->channels[channel] = same_as < 0 ? NULL : out->channels[same_as];
            continue;
        }
        s.solution = WV_NEW(arena, float, wv_grid_size(&system->grids[0]));
        wv_convergence progress = {.tolerance = tolerance};
        if (!solve_channel(&s, channel, &progress))
            return wv_fail_to_converge(error);
        out->channels[channel] = s.solution;
        out->iterations = wv_max_int(out->iterations, progress.iterations);
    }
    return true;
}
