#include "glyph/solve/gl/multigrid.h"

#include <assert.h>

#define TAIL_CELLS 6000  /* of the tail's first level: one group beats many dispatches */
#define TAIL_SWEEPS 4    /* on each of its levels, each way; the larger ones have two */
#define SUMS_OF_A_PART 3 /* texels, as in step.comp */

static int halved(int count)
{
    return (count + 1) / 2;
}

static wv_dispatch over_blocks(wv_program program, const wv_gl_level *level)
{
    return (wv_dispatch){program,
                         {halved(level->width), halved(level->height)},
                         {{&level->stencils}, {&level->rhs}}};
}

static wv_dispatch over_regions(const wv_multigrid *m, wv_program program, const wv_texture *out)
{
    const wv_atlas *atlas = m->atlas;
    return (wv_dispatch){program,
                         {halved(atlas->width), halved(atlas->height)},
                         {{&m->table}, {out}},
                         {atlas->cell_width, atlas->cell_height, atlas->columns}};
}

static int count_partial_sums(const wv_gpu *gpu, const wv_multigrid *m)
{
    int groups[2];
    wv_gpu_count_groups(gpu, WV_PROGRAM_MEASURE, over_blocks(WV_PROGRAM_MEASURE, m->levels).extent,
                        groups);
    wv_group_shape shape = wv_program_shape(WV_PROGRAM_MEASURE, gpu->walks_strips);
    return groups[0] * groups[1] * (shape.strip > 1 ? shape.width : 1);
}

static void make_finest(wv_gpu *gpu, wv_multigrid *m)
{
    const wv_atlas *atlas = m->atlas;
    wv_gl_level *finest = &m->levels[0];
    int width = finest->width = atlas->width, height = finest->height = atlas->height;
    wv_gpu_upload_list(gpu, &m->cuts, GL_R32UI, atlas->cuts,
                       atlas->cut_count * atlas->words_per_cut);
    wv_gpu_reserve(gpu, &finest->stencils, GL_R32UI, width, height, 0);
    wv_gpu_reserve(gpu, &m->sources, GL_RG32UI, width, height, 0);
    wv_gpu_reserve(gpu, &finest->rhs, GL_RGBA32F, halved(width), height, 0);
    wv_gpu_reserve(gpu, &m->direction, GL_RGBA32F, halved(width), height, 0);
    wv_gpu_reserve(gpu, &m->solution, GL_RGBA32F, halved(width), height, 0);
    wv_gpu_reserve_list(gpu, &m->partial_sums, GL_RGBA32F,
                        SUMS_OF_A_PART * count_partial_sums(gpu, m));
    wv_dispatch link = over_regions(m, WV_PROGRAM_LINK, &finest->stencils);
    link.extent[0] = width;
    link.extent[1] = height;
    wv_gpu_dispatch(gpu, &link);
    wv_gpu_dispatch(gpu, &(wv_dispatch){WV_PROGRAM_CUT,
                                        {0, atlas->cut_count},
                                        {{&m->cuts}, {&finest->stencils}, {&m->sources}},
                                        {atlas->words_per_cut}});
}

static void coarsen(wv_gpu *gpu, wv_binding fine, wv_binding coarse)
{
    wv_gpu_dispatch(gpu, &(wv_dispatch){fine.texture->format == GL_R32UI ? WV_PROGRAM_COARSEN_FINEST
                                                                         : WV_PROGRAM_COARSEN,
                                        {coarse.texture->width, coarse.texture->height},
                                        {fine, coarse}});
}

static void make_level(wv_gpu *gpu, const wv_gl_level *fine, int layers, wv_gl_level *out)
{
    int width = out->width = halved(fine->width), height = out->height = halved(fine->height);
    wv_gpu_reserve(gpu, &out->stencils, GL_RG32UI, width, height, layers);
    wv_gpu_reserve(gpu, &out->rhs, GL_RGBA32F, width, height, layers);
    wv_gpu_reserve(gpu, &out->values, GL_RGBA32F, width, height, layers);
    for (int i = 0; !layers && i < 2; i++)
        wv_gpu_reserve(gpu, &out->reds[i], GL_RGBA32F, halved(width), height, 0);
    coarsen(gpu, (wv_binding){&fine->stencils}, (wv_binding){&out->stencils});
    for (int layer = 1; layer < layers; layer++)
        coarsen(gpu, (wv_binding){&out->stencils, layer - 1}, (wv_binding){&out->stencils, layer});
}

void wv_multigrid_begin(wv_gpu *gpu, wv_multigrid *m, const wv_atlas *atlas)
{
    m->atlas = atlas;
    m->iterations = 0;
    wv_gpu_upload_list(gpu, &m->table, GL_RGBA32UI, atlas->table, atlas->table_count);
    if (!wv_multigrid_has_work(m))
        return;
    make_finest(gpu, m);
    wv_gl_level *last = &m->levels[0];
    for (m->level_count = 1;
         atlas->system ? m->level_count < atlas->system->grid_count
                       : halved(last->width) * halved(last->height) > TAIL_CELLS;
         m->level_count++, last++) {
        assert(m->level_count < WV_MAX_LEVELS);
        make_level(gpu, last, 0, last + 1);
    }
    if (atlas->system) {
        wv_gl_graph_upload(gpu, atlas->system, &m->graph);
        return;
    }
    int layers = 1;
    for (int side = halved(wv_max_int(last->width, last->height)); side > 1; side = halved(side))
        layers++;
    make_level(gpu, last, layers, &m->tail);
}

/* The grid below a level, or NULL where the graph is. */
static const wv_gl_level *coarser_than(const wv_multigrid *m, int depth)
{
    return depth + 1 < m->level_count ? &m->levels[depth + 1] : m->atlas->system ? NULL : &m->tail;
}

static void bind_corrections(const wv_multigrid *m, int depth, int unit, wv_dispatch *dispatch)
{
    const wv_gl_level *coarser = coarser_than(m, depth);
    dispatch->images[unit].texture = coarser ? &coarser->values : &m->graph.corrections;
    dispatch->arguments[0] = coarser != NULL;
}

static wv_dispatch sweep(const wv_gl_level *level, wv_program program, const wv_texture *last,
                         const wv_texture *result)
{
    wv_dispatch dispatch = over_blocks(program, level);
    dispatch.images[2].texture = result;
    dispatch.images[3].texture = last;
    return dispatch;
}

static void descend(wv_gpu *gpu, const wv_multigrid *m, int depth)
{
    static const wv_program restrictions[2][2] = {
        {WV_PROGRAM_FINEST_TO_GRAPH, WV_PROGRAM_FINEST_TO_GRID},
        {WV_PROGRAM_SWEEP_TO_GRAPH, WV_PROGRAM_SWEEP_TO_GRID}};
    const wv_gl_level *level = &m->levels[depth], *coarser = coarser_than(m, depth);
    wv_dispatch first = sweep(level, WV_PROGRAM_SWEEP_FROM_ZERO, NULL, &level->reds[0]);
    wv_dispatch second =
        sweep(level, restrictions[depth > 0][coarser != NULL], depth > 0 ? &level->reds[0] : NULL,
              coarser ? &coarser->rhs : &m->graph.rhs);
    second.images[4].texture = coarser ? NULL : &m->graph.parents;
    if (depth > 0)
        wv_gpu_dispatch(gpu, &first);
    wv_gpu_dispatch(gpu, &second);
}

static void ascend(wv_gpu *gpu, const wv_multigrid *m, int depth)
{
    const wv_gl_level *level = &m->levels[depth];
    wv_dispatch first = sweep(level, WV_PROGRAM_SWEEP_CORRECTED, &level->reds[0], &level->reds[1]);
    wv_dispatch second = sweep(level, WV_PROGRAM_SWEEP_TO_VALUES, &level->reds[1], &level->values);
    bind_corrections(m, depth, 4, &first);
    wv_gpu_dispatch(gpu, &first);
    wv_gpu_dispatch(gpu, &second);
}

/* All of the V-cycle but the finest level's last half sweep, which step.comp does. */
static void cycle(wv_gpu *gpu, const wv_multigrid *m)
{
    const wv_gl_level *tail = &m->tail;
    for (int depth = 0; depth < m->level_count; depth++)
        descend(gpu, m, depth);
    if (m->atlas->system)
        wv_gl_graph_cycle(gpu, m->atlas->system, &m->graph);
    else
        wv_gpu_dispatch(gpu,
                        &(wv_dispatch){WV_PROGRAM_TAIL,
                                       .images = {{&tail->stencils, WV_ALL_LAYERS},
                                                  {&tail->rhs, WV_ALL_LAYERS},
                                                  {&tail->values, WV_ALL_LAYERS}},
                                       {tail->width, tail->height, tail->rhs.layers, TAIL_SWEEPS}});
    for (int depth = m->level_count - 1; depth > 0; depth--)
        ascend(gpu, m, depth);
}

static void iterate(wv_gpu *gpu, const wv_multigrid *m, bool is_first)
{
    wv_dispatch residual =
        over_blocks(is_first ? WV_PROGRAM_FIRST_RESIDUAL : WV_PROGRAM_RESIDUAL, m->levels);
    residual.images[2].texture = is_first ? &m->sources : &m->direction;
    wv_gpu_dispatch(gpu, &residual);
    cycle(gpu, m);

    wv_dispatch step = over_blocks(WV_PROGRAM_MEASURE, m->levels);
    bind_corrections(m, 0, 2, &step);
    step.images[3].texture = &m->partial_sums;
    wv_gpu_dispatch(gpu, &step);
    wv_gpu_dispatch(gpu, &(wv_dispatch){WV_PROGRAM_DECIDE,
                                        .images = {{&m->partial_sums}},
                                        {count_partial_sums(gpu, m)}});
    step.program = WV_PROGRAM_STEP;
    step.arguments[1] = is_first;
    step.images[3].texture = &m->direction;
    step.images[4].texture = &m->solution;
    wv_gpu_dispatch(gpu, &step);
}

void wv_multigrid_iterate(wv_gpu *gpu, wv_multigrid *m, int count)
{
    for (int i = 0; i < count && wv_multigrid_has_work(m) && !gpu->has_failed; i++) {
        iterate(gpu, m, m->iterations++ == 0);
        wv_gpu_flush(gpu);
    }
}

void wv_multigrid_store(wv_gpu *gpu, const wv_multigrid *m, GLenum format, wv_texture *out)
{
    static const wv_program programs[2][2] = {{WV_PROGRAM_FLAT_COLORS, WV_PROGRAM_FLAT_PIXELS},
                                              {WV_PROGRAM_COLORS, WV_PROGRAM_PIXELS}};
    wv_gpu_reserve(gpu, out, format, m->atlas->width, m->atlas->height, 0);
    bool has_work = wv_multigrid_has_work(m);
    wv_dispatch dispatch = over_regions(m, programs[has_work][format == GL_RGBA8], out);
    if (has_work) {
        dispatch.images[2].texture = &m->levels[0].stencils;
        dispatch.images[3].texture = &m->sources;
        dispatch.images[4].texture = &m->solution;
    }
    wv_gpu_dispatch(gpu, &dispatch);
}
