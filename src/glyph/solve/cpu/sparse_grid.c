#include "glyph/solve/cpu/sparse_grid.h"

#include <string.h>

#define LANES_FOR_A_THREAD 512 /* active ones at least, to repay starting it */

void wv_sparse_grid_create(wv_arena *arena, int width, int height, wv_sparse_grid *out)
{
    *out = (wv_sparse_grid){.width = width,
                            .height = height,
                            .rows = (height + 1) / 2 * 2,
                            .lanes = (width + 2 * WV_LANE_PIXELS - 1) / (2 * WV_LANE_PIXELS) * 2};
    out->stencil_of = WV_NEW(arena, int, out->rows * out->lanes);
}

static void list_active_lanes(wv_arena *arena, wv_sparse_grid *grid)
{
    grid->active = WV_NEW(arena, int, grid->rows / 2 * grid->lanes);
    grid->active_starts = WV_NEW(arena, int, grid->rows / 2 + 1);
    int count = 0;
    for (int y = 0; y < grid->rows; y += 2) {
        const int *upper = wv_stencils_of_row(grid, y), *lower = wv_stencils_of_row(grid, y + 1);
        for (int lane = 0; lane < grid->lanes; lane++) {
            grid->active[count] = lane;
            count += (upper[lane] | lower[lane]) != WV_EMPTY_STENCIL;
        }
        grid->active_starts[y / 2 + 1] = count;
    }
}

/* Returns where the next row starts. */
static wv_row_starts number_row(const wv_sparse_grid *grid, int y, wv_row_starts next)
{
    int *lanes = wv_stencils_of_row(grid, y), span_end = -1;
    for (int k = grid->active_starts[y / 2], end = grid->active_starts[y / 2 + 1]; k < end; k++) {
        int lane = grid->active[k], node = lane * WV_LANES;
        if (lanes[lane] == WV_UNCUT_STENCIL) {
            if (node != span_end)
                grid->uncut_spans[next.uncut_span++].start = node;
            grid->uncut_spans[next.uncut_span - 1].end = span_end = node + WV_LANES;
            continue;
        }
        if (lanes[lane] == WV_FIRST_OWN_STENCIL) {
            lanes[lane] = next.stencil;
            next.stencil += 2;
        }
        grid->cut_lanes[next.cut_lane++] = (wv_cut_lane){node, lanes[lane]};
    }
    return next;
}

void wv_sparse_grid_number(wv_arena *arena, wv_sparse_grid *grid)
{
    list_active_lanes(arena, grid);
    int lanes = 2 * grid->active_starts[grid->rows / 2], uncut_lanes = 0;
    for (int i = 0, end = grid->rows * grid->lanes; i < end; i++)
        uncut_lanes += grid->stencil_of[i] == WV_UNCUT_STENCIL;
    grid->uncut_spans = WV_NEW(arena, wv_span, uncut_lanes);
    grid->cut_lanes = WV_NEW(arena, wv_cut_lane, lanes - uncut_lanes);
    grid->row_starts = WV_NEW(arena, wv_row_starts, grid->rows + 1);
    grid->row_starts[0].stencil = WV_FIRST_OWN_STENCIL;
    for (int y = 0; y < grid->rows; y++)
        grid->row_starts[y + 1] = number_row(grid, y, grid->row_starts[y]);
    grid->stencil_count = grid->row_starts[grid->rows].stencil;
    grid->stencils = WV_NEW(arena, wv_stencil, grid->stencil_count);
    for (int color = 0; color < 2; color++) {
        wv_stencil *uncut = &grid->stencils[WV_UNCUT_STENCIL + color];
        for (int i = 0; i < WV_LANES; i++)
            uncut->links[i] = WV_UNCUT_LINKS;
        wv_stencil_finish(uncut);
    }
}

void wv_stencil_finish(wv_stencil *stencil)
{
#pragma omp simd
    for (int i = 0; i < WV_LANES; i++) {
        uint32_t halves = (stencil->links[i] & 0xff00ff) + (stencil->links[i] >> 8 & 0xff00ff);
        float diagonal = (float)(int)((halves & 0xffff) + (halves >> 16)) + stencil->anchors[i];
        stencil->inverse_diagonals[i] = diagonal > 0.0F ? 1.0F / diagonal : 0.0F;
    }
}

int wv_sparse_grid_threads(const wv_sparse_grid *grid, int threads)
{
    return wv_clamp_int(grid->active_starts[grid->rows / 2] / LANES_FOR_A_THREAD, 1, threads);
}

void wv_sparse_grid_expand(wv_arena *arena, const wv_sparse_grid *grid, wv_grid *out)
{
    wv_grid_create(arena, grid->width, grid->height, out);
    for (int y = 0; y < grid->height; y++) {
        for (int lane = 0; lane < grid->lanes; lane++) {
            int number = wv_stencils_of_row(grid, y)[lane], x = lane * WV_LANE_PIXELS;
            if (number == WV_EMPTY_STENCIL)
                continue;
            for (int color = 0; color < 2; color++) {
                const wv_stencil *stencil = &grid->stencils[number + color];
                ptrdiff_t node = wv_grid_node(out, x, y);
                memcpy(out->links[color] + node, stencil->links, sizeof stencil->links);
                memcpy(out->anchors[color] + node, stencil->anchors, sizeof stencil->anchors);
            }
            wv_grid_widen_span(out, y, x, wv_min_int(x + WV_LANE_PIXELS, grid->width));
        }
    }
}
