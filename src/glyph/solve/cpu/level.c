#include "glyph/solve/cpu/level.h"

#include <assert.h>

#define ROWS_AHEAD 2                    /* of a trip's first pass, that are fetched */
#define LANES_WORTH_FETCHING 16         /* active ones in a pair of rows; fewer stay in the cache */
#define ROWS_IN_USE (WV_MAX_PASSES + 2) /* by a trip at any moment, with one on either side */

void wv_level_create(const wv_sparse_grid *grid, int planes, int threads, wv_level *out)
{
    *out = (wv_level){.grid = *grid,
                      .planes = planes,
                      .stride = (ptrdiff_t)(grid->lanes + 1) * WV_LANES,
                      .bands = wv_clamp_int(grid->rows / (2 * ROWS_IN_USE), 1,
                                            wv_sparse_grid_threads(grid, threads))};
}

static int band_start(const wv_level *level, int band)
{
    return level->grid.rows * band / level->bands;
}

static float **row_table(wv_arena *arena, const wv_level *level)
{
    return WV_NEW(arena, float *, level->grid.rows + 2) + 1;
}

/* Points the rows from `start` to before `end` at `count` new ones, in turn. */
static void share_rows(wv_arena *arena, const wv_level *level, int start, int end, int count,
                       float **table)
{
    ptrdiff_t size = level->stride * level->planes;
    float *memory = WV_NEW(arena, float, WV_LANES + size * count) + WV_LANES;
    for (int y = start, slot = 0; y < end; y++, slot = slot + 1 < count ? slot + 1 : 0)
        table[y] = memory + size * slot;
}

wv_vector wv_vector_create(wv_arena *arena, const wv_level *level)
{
    float **table = row_table(arena, level);
    share_rows(arena, level, -1, level->grid.rows + 1, level->grid.rows + 2, table);
    return table;
}

wv_vector wv_vector_of_zeros(wv_arena *arena, const wv_level *level)
{
    float **table = row_table(arena, level);
    share_rows(arena, level, -1, level->grid.rows + 1, 1, table);
    return table;
}

wv_vector wv_vector_of_passing_rows(wv_arena *arena, const wv_level *level)
{
    float **table = row_table(arena, level);
    int done = -1;
    for (int band = 0; band < level->bands; band++) {
        bool is_last = band + 1 == level->bands;
        int end = is_last ? level->grid.rows + 1 : band_start(level, band + 1) - ROWS_IN_USE;
        share_rows(arena, level, done, end, ROWS_IN_USE, table);
        done = end + 2 * ROWS_IN_USE;
        if (!is_last) /* rows at a seam wait until both bands are through */
            share_rows(arena, level, end, done, done - end, table);
    }
    return table;
}

void wv_passes_add(wv_passes *passes, wv_pass pass)
{
    assert(passes->count < WV_MAX_PASSES);
    passes->items[passes->count++] = pass;
}

static void run_row(const wv_pass *pass, const wv_level *level, int y)
{
    const int *starts = level->grid.active_starts + y / 2;
    if (pass->kernel && starts[0] < starts[1])
        pass->kernel(level, pass, y);
}

static wv_bytes_ahead row_bytes(const wv_level *level, wv_vector vector, int y)
{
    return (wv_bytes_ahead){(const char *)vector[y],
                            sizeof(float) * (size_t)(level->stride * level->planes)};
}

static bool is_worth_fetching(const wv_sparse_grid *grid, int y)
{
    int active = grid->active_starts[y / 2 + 1] - grid->active_starts[y / 2];
    return active >= wv_max_int(LANES_WORTH_FETCHING, grid->lanes / 2);
}

/* Gives each sweep one part of row y to ask for. */
static void look_ahead(const wv_level *level, int y, wv_passes *passes)
{
    const wv_row_starts *starts = level->grid.row_starts + y;
    size_t stencils = (size_t)(starts[1].stencil - starts[0].stencil),
           floats = (size_t)level->planes * WV_LANES;
    wv_bytes_ahead parts[WV_MAX_PASSES] = {
        row_bytes(level, level->values[WV_RED], y),
        {(const char *)(level->grid.stencils + starts->stencil), sizeof(wv_stencil) * stencils}};
    int count = 2;
    if (level->rhs[WV_RED]) {
        parts[count++] = row_bytes(level, level->rhs[WV_RED], y);
        parts[count++] = row_bytes(level, level->rhs[WV_BLACK], y);
        parts[count++] = row_bytes(level, level->values[WV_BLACK], y);
    } else {
        parts[count++] =
            (wv_bytes_ahead){(const char *)(level->sources + floats * (size_t)starts->stencil),
                             sizeof(float) * floats * stencils};
    }
    if (level->coarser) {
        int last_pass_y = wv_max_int(y - passes->count, 0); /* which is the one that restricts */
        parts[count++] = row_bytes(level->coarser, level->coarser->values[y & 1], y / 2 + 1);
        parts[count++] = row_bytes(level->coarser, level->coarser->rhs[y & 1], last_pass_y / 2 + 1);
    }
    for (int i = 0, part = 0; i < passes->count; i++)
        if (passes->items[i].gain > 0.0F)
            passes->items[i].ahead = parts[part++];
}

/* Leaves out, at an end that meets another band, the rows that would need that band's results. */
static void run_band(const wv_passes *given, const wv_level *level, int start, int end)
{
    wv_passes own = *given, *passes = &own;
    for (int front = start; front < end + passes->count; front++) {
        if (front + ROWS_AHEAD < end && is_worth_fetching(&level->grid, front + ROWS_AHEAD))
            look_ahead(level, front + ROWS_AHEAD, passes);
        for (int behind = 0; behind < passes->count; behind++) {
            int y = front - behind;
            if (y >= (start > 0 ? start + behind : 0) &&
                y < (end < level->grid.rows ? end - behind : end))
                run_row(&passes->items[behind], level, y);
        }
    }
}

void wv_passes_run(const wv_passes *passes, const wv_level *level)
{
    if (level->bands == 1) {
        run_band(passes, level, 0, level->grid.rows);
        return;
    }
#pragma omp parallel num_threads(level->bands)
    {
#pragma omp for schedule(static)
        for (int band = 0; band < level->bands; band++)
            run_band(passes, level, band_start(level, band), band_start(level, band + 1));
#pragma omp for schedule(static) nowait
        for (int band = 1; band < level->bands; band++) {
            int seam = band_start(level, band);
            for (int behind = 1; behind < passes->count; behind++)
                for (int y = seam - behind; y < seam + behind; y++)
                    run_row(&passes->items[behind], level, y);
        }
    }
}

double wv_sum_of_rows(const wv_level *level, const wv_color *results, int plane)
{
    double sum = 0.0;
    for (int y = 0; y < level->grid.rows; y++)
        sum += results[y][plane];
    return sum;
}

double wv_largest_of_rows(const wv_level *level, const wv_color *results, int plane)
{
    float largest = 0.0F;
    for (int y = 0; y < level->grid.rows; y++)
        if (results[y][plane] > largest || isnan(results[y][plane]))
            largest = results[y][plane];
    return largest;
}
