#include "glyph/solve/gl/graph_passes.h"

#define TAIL_NODES 6000 /* of the last levels: one group does them as fast as many dispatches */

typedef struct cycle {
    wv_gpu *gpu;
    const wv_system *system;
    const wv_gl_graph *textures;
} cycle;

static wv_dispatch over_nodes(const wv_gl_graph *g, wv_program program, int start, int end)
{
    return (wv_dispatch){
        program, {start, end}, {{&g->values}, {&g->rhs}, {&g->nodes}, {&g->links}, {&g->children}}};
}

static void run(const cycle *c, wv_program program, int start, int end)
{
    wv_dispatch dispatch = over_nodes(c->textures, program, start, end);
    wv_gpu_dispatch(c->gpu, &dispatch);
}

void wv_gl_graph_upload(wv_gpu *gpu, const wv_system *system, wv_gl_graph *out)
{
    const wv_graph *graph = &system->graph;
    const wv_grid *grid = &system->grids[system->grid_count - 1];
    wv_gpu_reserve_list(gpu, &out->rhs, GL_RGBA32F, graph->node_count);
    wv_gpu_reserve_list(gpu, &out->values, GL_RGBA32F, graph->node_count);
    wv_gpu_upload_list(gpu, &out->nodes, GL_RGBA32I, graph->nodes, graph->node_count + 1);
    wv_gpu_upload_list(gpu, &out->links, GL_RG32I, graph->links, graph->link_count);
    wv_gpu_upload_list(gpu, &out->children, GL_R32I, graph->children, graph->child_count);
    wv_gpu_reserve(gpu, &out->corrections, GL_RGBA32F, wv_grid_columns(grid), grid->height, 0);
    wv_gpu_reserve(gpu, &out->parents, GL_R32I, wv_grid_columns(grid), grid->height, 0);
    wv_gpu_upload_rows(gpu, &out->parents, graph->grid_parents + wv_grid_row(grid, 0),
                       grid->stride);
    /* Nodes without a red child are never given a right-hand side. */
    run(&(cycle){gpu, system, out}, WV_PROGRAM_GRAPH_CLEAR, 0, graph->levels[0].end);
}

/* `count` half sweeps, black first. */
static void relax(const cycle *c, wv_graph_level level, int count)
{
    for (int i = 0; i < count; i++)
        run(c, WV_PROGRAM_GRAPH_RELAX, i & 1 ? level.start : level.black_start,
            i & 1 ? level.black_start : level.end);
}

static void run_tail(const cycle *c, int first)
{
    const wv_graph *graph = &c->system->graph;
    int32_t rows[WV_MAX_LEVELS][4];
    for (int l = first; l < graph->level_count; l++) {
        rows[l - first][0] = graph->levels[l].start;
        rows[l - first][1] = graph->levels[l].black_start;
        rows[l - first][2] = graph->levels[l].end;
        rows[l - first][3] = wv_sweeps_at(c->system->grid_count + l);
    }
    wv_dispatch dispatch = over_nodes(c->textures, WV_PROGRAM_GRAPH_TAIL, 0, 0);
    dispatch.rows = rows[0];
    dispatch.row_count = dispatch.arguments[0] = graph->level_count - first;
    wv_gpu_dispatch(c->gpu, &dispatch);
}

static void cycle_from(const cycle *c, int l)
{
    const wv_graph *graph = &c->system->graph;
    wv_graph_level level = graph->levels[l];
    if (graph->node_count - level.start <= TAIL_NODES) {
        run_tail(c, l);
        return;
    }
    run(c, WV_PROGRAM_GRAPH_START, level.start, level.end);
    if (l + 1 == graph->level_count)
        return;
    int sweeps = wv_sweeps_at(c->system->grid_count + l);
    relax(c, level, 2 * sweeps - 1);
    cycle_from(c, l + 1);
    run(c, WV_PROGRAM_GRAPH_CORRECT, level.start, level.black_start);
    relax(c, level, 2 * sweeps);
}

void wv_gl_graph_cycle(wv_gpu *gpu, const wv_system *system, const wv_gl_graph *graph)
{
    cycle_from(&(cycle){gpu, system, graph}, 0);
    wv_gpu_dispatch(gpu,
                    &(wv_dispatch){WV_PROGRAM_GRAPH_SPREAD,
                                   {graph->parents.width, graph->parents.height},
                                   {{&graph->values}, {&graph->parents}, {&graph->corrections}}});
}
