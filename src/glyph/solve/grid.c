#include "glyph/solve/grid.h"

#include "core/base/union_find.h"

#include <assert.h>

#define UNCUT_LINKS (WV_FULL_LINK * 0x01010101U)
#define WAY_TO_CENTRE 0.06F /* the resistance that coarsening adds to an anchor, in uncut links */

/* What each thread needs at least, to repay starting it. */
#define NODES_FOR_A_THREAD 8192
#define ROWS_FOR_A_THREAD 32

void wv_grid_create(wv_arena *arena, int width, int height, wv_grid *out)
{
    *out = (wv_grid){.width = width, .height = height};
    out->stride = (wv_grid_columns(out) + 2 * WV_LANES - 1) / WV_LANES * WV_LANES;
    out->spans = WV_NEW(arena, wv_span, wv_grid_pairs(out));
    for (int color = 0; color < 2; color++) {
        out->links[color] = WV_NEW(arena, uint32_t, wv_grid_size(out));
        out->anchors[color] = WV_NEW(arena, float, wv_grid_size(out));
    }
    out->uncut = WV_NEW(arena, bool, wv_grid_pairs(out) * (out->stride / WV_LANES));
    out->lane_starts = WV_NEW(arena, int, 4 * wv_grid_pairs(out) + 1);
}

void wv_grid_widen_span(wv_grid *grid, int y, int start, int end)
{
    assert(y >= 0 && y < grid->height);
    assert(start >= 0 && start < end && end <= grid->width);
    wv_span *span = &grid->spans[y / 2];
    wv_span needed = {start / 2 / WV_LANES * WV_LANES,
                      ((end + 1) / 2 + WV_LANES - 1) / WV_LANES * WV_LANES};
    if (span->end > 0)
        needed =
            (wv_span){wv_min_int(span->start, needed.start), wv_max_int(span->end, needed.end)};
    *span = needed;
}

static bool lane_is_uncut(const wv_grid *grid, int color, ptrdiff_t first)
{
    const uint32_t *links = grid->links[color] + first;
    const float *anchors = grid->anchors[color] + first;
    uint32_t differences = 0;
#pragma omp simd reduction(| : differences)
    for (int i = 0; i < WV_LANES; i++)
        differences |= (links[i] ^ UNCUT_LINKS) | (anchors[i] != 0.0F);
    return differences == 0;
}

void wv_grid_mark_uncut(wv_grid *grid, int pair)
{
    for (int start = grid->spans[pair].start; start < grid->spans[pair].end; start += WV_LANES) {
        bool uncut = true;
        for (int row = 0; row < 4; row++) {
            bool own = lane_is_uncut(grid, row & 1, wv_grid_row(grid, 2 * pair + row / 2) + start);
            grid->lane_starts[4 * pair + row + 1] += !own; /* a count, until they are listed */
            uncut = uncut && own;
        }
        wv_grid_uncut(grid, pair)[start / WV_LANES] = uncut;
    }
}

static void list_row(const wv_grid *grid, int y, int color)
{
    wv_cut_lane *lane = grid->cut_lanes + grid->lane_starts[2 * y + color];
    for (int start = grid->spans[y / 2].start; start < grid->spans[y / 2].end; start += WV_LANES) {
        ptrdiff_t first = wv_grid_row(grid, y) + start;
        if (wv_grid_uncut(grid, y / 2)[start / WV_LANES] || lane_is_uncut(grid, color, first))
            continue;
        lane->first = start;
#pragma omp simd
        for (int i = 0; i < WV_LANES; i++) {
            uint32_t links = lane->links[i] = grid->links[color][first + i];
            float anchor = lane->anchors[i] = grid->anchors[color][first + i];
            float diagonal = (float)(int)((links & 255) + (links >> 8 & 255) + (links >> 16 & 255) +
                                          (links >> 24)) +
                             anchor;
            lane->inverse_diagonals[i] = diagonal > 0.0F ? 1.0F / diagonal : 0.0F;
        }
        lane++;
    }
}

void wv_grid_list_cut_lanes(wv_arena *arena, wv_grid *grid, int threads)
{
    int rows = 4 * wv_grid_pairs(grid);
    for (int row = 0; row < rows; row++)
        grid->lane_starts[row + 1] += grid->lane_starts[row];
    grid->cut_lanes = WV_NEW(arena, wv_cut_lane, grid->lane_starts[rows] + 1);
#pragma omp parallel for num_threads(wv_grid_threads(grid, threads))
    for (int row = 0; row < rows; row++)
        list_row(grid, row / 2, row % 2);
}

int wv_grid_threads(const wv_grid *grid, int threads)
{
    int worthwhile = wv_min_int(grid->width * grid->height / NODES_FOR_A_THREAD,
                                grid->height / ROWS_FOR_A_THREAD);
    return wv_clamp_int(worthwhile, 1, threads);
}

float wv_coarse_anchor(float sum)
{
    /* In series with the longer way to the coarse node's centre. A fixed share of the sum would
     * fade to nothing under a single small curve. */
    const float way = WAY_TO_CENTRE / WV_FULL_LINK;
    return sum / (1.0F + sum * way);
}

/* Whether a block falls into several pieces, of which one is free of any anchor. Error near an
 * anchor is small, so merging only anchored pieces costs little. Nodes go NW, NE, SW, SE. */
static bool block_is_divided(const uint32_t links[4], const float anchors[4])
{
    int pieces[4] = {0, 1, 2, 3};
    for (int i = 0; i < 2; i++) {
        if (wv_link_weight(links[2 * (ptrdiff_t)i], WV_EAST))
            wv_unite(pieces, 2 * i, 2 * i + 1);
        if (wv_link_weight(links[i], WV_SOUTH))
            wv_unite(pieces, i, i + 2);
    }
    unsigned present = 0, anchored = 0;
    for (int i = 0; i < 4; i++) {
        unsigned piece = 1U << wv_find_root(pieces, i);
        present |= links[i] || anchors[i] > 0.0F ? piece : 0;
        anchored |= anchors[i] > 0.0F ? piece : 0;
    }
    return (present & (present - 1)) && present != anchored;
}

/* Half the summed weight, as on a grid of twice the spacing; a link never rounds away. */
static uint32_t merge_links(uint32_t first, uint32_t second, int direction)
{
    return (wv_link_weight(first, direction) + wv_link_weight(second, direction) + 1) / 2
           << (8 * direction);
}

static bool coarsen_row(const wv_grid *fine, wv_grid *coarse, int y)
{
    wv_span span = fine->spans[y];
    int end = wv_min_int(span.end, coarse->width);
    ptrdiff_t upper = wv_grid_row(fine, 2 * y), lower = upper + fine->stride;
    bool whole = true;
    for (int x = span.start; x < end; x++) {
        if (x % WV_LANES == 0 && wv_grid_uncut(fine, y)[x / WV_LANES]) {
            for (int i = 0; i < WV_LANES; i++)
                coarse->links[i / (WV_LANES / 2)][wv_grid_node(coarse, x, y) + i % (WV_LANES / 2)] =
                    UNCUT_LINKS;
            x += WV_LANES - 1;
            continue;
        }
        uint32_t links[4] = {fine->links[WV_RED][upper + x], fine->links[WV_BLACK][upper + x],
                             fine->links[WV_BLACK][lower + x], fine->links[WV_RED][lower + x]};
        int color = wv_color_of_pixel(x, y);
        ptrdiff_t node = wv_grid_node(coarse, x, y);
        float anchors[4] = {fine->anchors[WV_RED][upper + x], fine->anchors[WV_BLACK][upper + x],
                            fine->anchors[WV_BLACK][lower + x], fine->anchors[WV_RED][lower + x]};
        float anchor = (anchors[0] + anchors[1]) + (anchors[2] + anchors[3]);
        if (anchor > 0.0F)
            coarse->anchors[color][node] = wv_coarse_anchor(anchor);
        if ((links[0] & links[1] & links[2] & links[3]) == UNCUT_LINKS) {
            coarse->links[color][node] = UNCUT_LINKS;
        } else if (links[0] | links[1] | links[2] | links[3]) {
            coarse->links[color][node] = merge_links(links[0], links[2], WV_WEST) |
                                         merge_links(links[1], links[3], WV_EAST) |
                                         merge_links(links[0], links[1], WV_NORTH) |
                                         merge_links(links[2], links[3], WV_SOUTH);
            whole = whole && !block_is_divided(links, anchors);
        }
    }
    if (span.start < end)
        wv_grid_widen_span(coarse, y, span.start, end);
    return whole;
}

bool wv_grid_coarsen(const wv_grid *fine, wv_grid *coarse, int threads)
{
    assert(coarse->width == wv_grid_columns(fine) && coarse->height == wv_grid_pairs(fine));
    bool whole = true;
#pragma omp parallel for num_threads(wv_grid_threads(fine, threads)) reduction(&& : whole)
    for (int pair = 0; pair < wv_grid_pairs(coarse); pair++) {
        for (int y = 2 * pair; y < wv_min_int(2 * pair + 2, coarse->height); y++)
            whole = whole && coarsen_row(fine, coarse, y);
        wv_grid_mark_uncut(coarse, pair);
    }
    return whole;
}
