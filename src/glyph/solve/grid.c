#include "glyph/solve/grid.h"

#include "core/base/union_find.h"

#include <assert.h>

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
        differences |= (links[i] ^ WV_UNCUT_LINKS) | (anchors[i] != 0.0F);
    return differences == 0;
}

void wv_grid_mark_uncut(wv_grid *grid, int pair)
{
    for (int start = grid->spans[pair].start; start < grid->spans[pair].end; start += WV_LANES) {
        bool uncut = true;
        for (int row = 0; uncut && row < 4; row++)
            uncut = lane_is_uncut(grid, row & 1, wv_grid_row(grid, 2 * pair + row / 2) + start);
        wv_grid_uncut(grid, pair)[start / WV_LANES] = uncut;
    }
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

bool wv_block_is_divided(const uint32_t links[4], const float anchors[4])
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
                    WV_UNCUT_LINKS;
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
        if ((links[0] & links[1] & links[2] & links[3]) == WV_UNCUT_LINKS) {
            coarse->links[color][node] = WV_UNCUT_LINKS;
        } else if (links[0] | links[1] | links[2] | links[3]) {
            coarse->links[color][node] = wv_merge_links(links[0], links[1], links[2], links[3]);
            whole = whole && !wv_block_is_divided(links, anchors);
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
