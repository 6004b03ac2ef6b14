#include "glyph/solve/gl/gl_solver.h"

#include "glyph/solve/convergence.h"
#include "glyph/solve/gl/storage.h"

#include <assert.h>
#include <stdlib.h>

#define MAX_GROUPS_IN_ROW 32768 /* under the 65535 that OpenGL 4.3 guarantees */
#define MAX_PARTIALS 65536      /* work groups on the finest level of the largest picture */
#define UNCHECKED_ITERATIONS 3  /* hardly any picture is done sooner, and a check stalls the GPU */
#define HISTORY_START 2         /* after alpha and beta, in the block Scalars */

/* The strips of rows that one invocation walks down. */
#define FEWEST_INVOCATIONS 4096 /* wanted, to fill a GPU */
#define SHORTEST_STRIP 4        /* in rows */
#define LONGEST_STRIP 32        /* likewise */

struct wv_gl_solver {
    wv_gl_context context;
    wv_gl_program programs[WV_PROGRAM_COUNT];
    wv_gl_storage storage;
    GLuint scalars, partials, timer;
    const wv_system *system; /* while one is solved */
};

static int divide_up(int count, int size)
{
    return (count + size - 1) / size;
}

static void run(const wv_gl_solver *s, wv_dispatch dispatch)
{
    dispatch.wrap_bits = s->storage.wrap_bits;
    wv_gl_dispatch(&s->context.gl, s->programs, &dispatch);
}

/* An invocation walks down a strip of rows, reusing what it has loaded. Strips are as long as
 * leaves enough invocations to fill a GPU. */
static wv_dispatch over_grid(const wv_gl_solver *s, int depth, wv_program program)
{
    const wv_grid *grid = &s->system->grids[depth];
    const wv_gl_level *level = &s->storage.levels[depth];
    int columns = wv_grid_columns(grid),
        strip = wv_clamp_int(columns * grid->height / FEWEST_INVOCATIONS, SHORTEST_STRIP,
                             LONGEST_STRIP);
    return (wv_dispatch){
        .program = program,
        .images = {&level->stencils, &level->rhs, &level->values},
        .extent = {columns, grid->height},
        .strip = strip,
        .groups = {divide_up(columns, WV_GROUP_SIZE), divide_up(grid->height, strip)}};
}

static bool is_last_grid(const wv_gl_solver *s, int depth)
{
    return depth + 1 == s->system->grid_count;
}

/* `count` half sweeps of alternating colour. */
static void relax_grid(const wv_gl_solver *s, int depth, int color, int count)
{
    wv_dispatch dispatch = over_grid(s, depth, WV_PROGRAM_RELAX);
    for (int i = 0; i < count; i++) {
        dispatch.arguments[0] = (color + i) & 1;
        run(s, dispatch);
    }
}

static void descend_grid(const wv_gl_solver *s, int depth)
{
    static const wv_program programs[2][2] = {
        {WV_PROGRAM_BEGIN_TO_GRID, WV_PROGRAM_BEGIN_TO_GRAPH},
        {WV_PROGRAM_RESTRICT_TO_GRID, WV_PROGRAM_RESTRICT_TO_GRAPH}};
    bool last = is_last_grid(s, depth);
    wv_dispatch dispatch = over_grid(s, depth, programs[depth > 0][last]);
    if (depth == 0) {
        dispatch.images[2] = dispatch.images[1];
        dispatch.images[1] = NULL;
    } else {
        relax_grid(s, depth, WV_BLACK, 2 * wv_sweeps_at(depth) - 1);
    }
    const wv_gl_level *coarser = &s->storage.levels[depth + 1];
    dispatch.images[3] = last ? &s->storage.graph_rhs : &coarser->rhs;
    dispatch.images[4] = last ? &s->storage.parents : &coarser->values;
    dispatch.images[5] = last ? NULL : &coarser->stencils;
    dispatch.groups[1] = divide_up(dispatch.extent[1], 2);
    run(s, dispatch);
}

/* The finest level gets a single sweep: here a second costs more than the iterations it saves. */
static void ascend_grid(const wv_gl_solver *s, int depth)
{
    static const wv_program programs[2][2] = {
        {WV_PROGRAM_FINISH_FROM_GRID, WV_PROGRAM_FINISH_FROM_GRAPH},
        {WV_PROGRAM_RELAX_FROM_GRID, WV_PROGRAM_RELAX_FROM_GRAPH}};
    bool last = is_last_grid(s, depth);
    wv_dispatch dispatch = over_grid(s, depth, programs[depth > 0][last]);
    dispatch.arguments[0] = WV_BLACK;
    dispatch.images[3] = last ? &s->storage.graph_values : &s->storage.levels[depth + 1].values;
    dispatch.images[4] = last ? &s->storage.parents : NULL;
    run(s, dispatch);
    if (depth > 0)
        relax_grid(s, depth, WV_RED, 2 * wv_sweeps_at(depth) - 1);
}

static wv_dispatch over_graph(const wv_gl_solver *s, wv_program program)
{
    const wv_gl_storage *storage = &s->storage;
    return (wv_dispatch){.program = program,
                         .groups = {1, 1},
                         .images = {&storage->nodes, &storage->graph_rhs, &storage->graph_values,
                                    &storage->links, &storage->children}};
}

static void run_nodes(const wv_gl_solver *s, wv_program program, int start, int end)
{
    if (start == end)
        return;
    wv_dispatch dispatch = over_graph(s, program);
    int groups = divide_up(end - start, WV_GROUP_SIZE);
    dispatch.arguments[0] = start;
    dispatch.arguments[1] = end;
    dispatch.groups[1] = divide_up(groups, MAX_GROUPS_IN_ROW);
    dispatch.groups[0] = divide_up(groups, dispatch.groups[1]);
    run(s, dispatch);
}

/* `count` half sweeps, black first. */
static void relax_graph(const wv_gl_solver *s, wv_graph_level level, int count)
{
    for (int i = 0; i < count; i++)
        run_nodes(s, WV_PROGRAM_GRAPH_RELAX, i & 1 ? level.start : level.black_start,
                  i & 1 ? level.black_start : level.end);
}

static void run_tail(const wv_gl_solver *s, int first)
{
    const wv_graph *graph = &s->system->graph;
    assert(graph->node_count - graph->levels[first].start <= WV_TAIL_NODES);
    int levels[WV_MAX_LEVELS][4];
    for (int l = first; l < graph->level_count; l++) {
        levels[l - first][0] = graph->levels[l].start;
        levels[l - first][1] = graph->levels[l].black_start;
        levels[l - first][2] = graph->levels[l].end;
        levels[l - first][3] = wv_sweeps_at(s->system->grid_count + l);
    }
    wv_dispatch dispatch = over_graph(s, WV_PROGRAM_GRAPH_TAIL);
    dispatch.arguments[0] = graph->level_count - first;
    dispatch.levels = levels[0];
    run(s, dispatch);
}

static void cycle_graph(const wv_gl_solver *s, int l)
{
    const wv_graph *graph = &s->system->graph;
    wv_graph_level level = graph->levels[l];
    bool fits_tail = graph->node_count - level.start <= WV_TAIL_NODES;
    if (l > 0 || !fits_tail)
        run_nodes(s, l > 0 ? WV_PROGRAM_GRAPH_GATHER : WV_PROGRAM_GRAPH_START, level.start,
                  level.end);
    if (fits_tail) {
        run_tail(s, l);
    } else if (l + 1 < graph->level_count) {
        int sweeps = wv_sweeps_at(s->system->grid_count + l);
        relax_graph(s, level, 2 * sweeps - 1);
        cycle_graph(s, l + 1);
        run_nodes(s, WV_PROGRAM_GRAPH_CORRECT, level.start, level.black_start);
        relax_graph(s, level, 2 * sweeps);
    }
}

static void turn_direction(const wv_gl_solver *s, int iteration)
{
    wv_dispatch dispatch = over_grid(s, 0, WV_PROGRAM_DIRECTION);
    dispatch.arguments[0] = iteration;
    dispatch.images[0] = &s->storage.levels[0].values;
    dispatch.images[1] = &s->storage.direction;
    dispatch.images[2] = &s->storage.solution;
    run(s, dispatch);
}

static void iterate(const wv_gl_solver *s, int iteration)
{
    if (iteration > 0)
        run(s, over_grid(s, 0, WV_PROGRAM_RESIDUAL));
    for (int depth = 0; depth < s->system->grid_count; depth++)
        descend_grid(s, depth);
    cycle_graph(s, 0);
    for (int depth = s->system->grid_count - 1; depth >= 0; depth--)
        ascend_grid(s, depth);

    wv_dispatch apply = over_grid(s, 0, WV_PROGRAM_APPLY);
    assert(apply.groups[0] * apply.groups[1] <= MAX_PARTIALS);
    apply.images[1] = &s->storage.direction;
    wv_dispatch scalars = {.program = WV_PROGRAM_SCALARS,
                           .arguments = {iteration, 0, apply.groups[0] * apply.groups[1]},
                           .groups = {1, 1}};
    run(s, scalars);
    turn_direction(s, iteration);
    run(s, apply);
    scalars.arguments[1] = 1;
    run(s, scalars);
}

static bool converge(wv_gl_solver *s, double tolerance, int *iterations, wv_error *error)
{
    const GladGLContext *gl = &s->context.gl;
    wv_convergence progress[WV_CHANNELS];
    bool done[WV_CHANNELS];
    for (int c = 0; c < WV_CHANNELS; c++) {
        progress[c] = (wv_convergence){.tolerance = tolerance};
        done[c] = s->system->same_as[c] != c;
    }
    for (int count = 1; count <= WV_MAX_ITERATIONS; count++) {
        iterate(s, count - 1);
        if (count <= UNCHECKED_ITERATIONS)
            continue;
        wv_color history[WV_MAX_ITERATIONS][2];
        gl->BindBuffer(GL_SHADER_STORAGE_BUFFER, s->scalars);
        gl->GetBufferSubData(GL_SHADER_STORAGE_BUFFER, HISTORY_START * sizeof(wv_color),
                             (GLsizeiptr)sizeof history[0] * count, history);
        if (!wv_gl_check(&s->context, error))
            return false;
        for (int c = 0; c < WV_CHANNELS; c++)
            for (int i = progress[c].iterations; i < count && !done[c]; i++)
                done[c] = wv_has_converged(&progress[c], history[i][1][c], history[i][0][c]);
        if (done[0] && done[1] && done[2] && done[3]) {
            turn_direction(s, count); /* for its last step */
            *iterations = count;
            return true;
        }
    }
    return wv_fail_to_converge(error);
}

static bool solve_in_context(wv_gl_solver *s, wv_arena *arena, double tolerance, wv_solution *out,
                             wv_error *error)
{
    const GladGLContext *gl = &s->context.gl;
    wv_gl_upload(gl, arena, s->system, &s->storage);
    if (!wv_gl_check(&s->context, error))
        return false;
    gl->BeginQuery(GL_TIME_ELAPSED, s->timer);
    bool converged = converge(s, tolerance, &out->iterations, error);
    gl->EndQuery(GL_TIME_ELAPSED);
    if (!converged)
        return false;
    wv_gl_download(gl, arena, s->system, &s->storage, out);
    GLuint64 nanoseconds = 0;
    gl->GetQueryObjectui64v(s->timer, GL_QUERY_RESULT, &nanoseconds);
    out->device_seconds = 1e-9 * (double)nanoseconds;
    return wv_gl_check(&s->context, error);
}

typedef struct job {
    wv_gl_solver *solver;
    wv_arena *arena;
    double tolerance;
    wv_solution *out;
} job;

/* A stage of its own, so that the context is left in any case. */
static bool solve_job(void *context, wv_error *error)
{
    const job *j = context;
    return solve_in_context(j->solver, j->arena, j->tolerance, j->out, error);
}

bool wv_gl_solve(wv_gl_solver *solver, wv_arena *arena, const wv_system *system, double tolerance,
                 wv_solution *out, wv_error *error)
{
    assert(system->grid_count > 0);
    *out = (wv_solution){0};
    if (!wv_gl_enter(&solver->context, error))
        return false;
    solver->system = system;
    bool ok = wv_stage_run(solve_job, &(job){solver, arena, tolerance, out}, error);
    solver->system = NULL;
    if (!ok)
        wv_gl_release(&solver->context.gl,
                      &solver->storage); /* some may have no memory behind them */
    wv_gl_leave(&solver->context);
    return ok;
}

static GLuint create_buffer(const GladGLContext *gl, GLuint binding, int vectors)
{
    GLuint buffer = 0;
    gl->GenBuffers(1, &buffer);
    gl->BindBufferBase(GL_SHADER_STORAGE_BUFFER, binding, buffer);
    gl->BufferData(GL_SHADER_STORAGE_BUFFER, (GLsizeiptr)sizeof(wv_color) * vectors, NULL,
                   GL_DYNAMIC_READ);
    return buffer;
}

bool wv_gl_solver_create(bool hardware_only, wv_gl_solver **out, wv_error *error)
{
    *out = NULL;
    wv_gl_solver *solver = wv_need(calloc(1, sizeof *solver));
    bool ok = wv_gl_context_create(&solver->context, hardware_only, error);
    if (ok) {
        const GladGLContext *gl = &solver->context.gl;
        solver->scalars = create_buffer(gl, 0, HISTORY_START + 2 * WV_MAX_ITERATIONS);
        solver->partials = create_buffer(gl, 1, 2 * MAX_PARTIALS);
        gl->GenQueries(1, &solver->timer);
        ok = wv_programs_compile(&solver->context, solver->programs, error);
        wv_gl_leave(&solver->context);
    }
    if (ok)
        *out = solver;
    else
        wv_gl_solver_destroy(solver);
    return ok;
}

/* The context takes all its objects with it. */
void wv_gl_solver_destroy(wv_gl_solver *solver)
{
    if (solver)
        wv_gl_context_destroy(&solver->context);
    free(solver);
}

const char *wv_gl_solver_name(const wv_gl_solver *solver)
{
    return solver->context.name;
}
