#include "glyph/solve/cpu/coarsen.h"

/* In uncut links: the resistance that an anchor gains when the cells round it double in size. It is
 * ln 2 / 2 pi for a point; with more, the error under a single small curve would hardly fall. */
#define WAY_TO_CENTRE 0.11F

/* The stencils of a lane of blocks. Node i of each lies in block i. */
typedef struct blocks {
    const wv_stencil *north_west, *north_east, *south_west, *south_east;
} blocks;

static blocks blocks_at(const wv_sparse_grid *grid, int pair, int lane)
{
    const wv_stencil *upper = grid->stencils + wv_stencils_of_row(grid, 2 * pair)[lane],
                     *lower = grid->stencils + wv_stencils_of_row(grid, 2 * pair + 1)[lane];
    return (blocks){upper + WV_RED, upper + WV_BLACK, lower + WV_BLACK, lower + WV_RED};
}

static bool has_free_piece(blocks b, int i)
{
    const uint32_t links[4] = {b.north_west->links[i], b.north_east->links[i],
                               b.south_west->links[i], b.south_east->links[i]};
    const float anchors[4] = {b.north_west->anchors[i], b.north_east->anchors[i],
                              b.south_west->anchors[i], b.south_east->anchors[i]};
    return wv_block_is_divided(links, anchors);
}

/* A bit for each block that takes part and has lost at least two of the four links within it. */
static unsigned suspect_blocks(blocks b)
{
    unsigned suspects = 0;
    for (int i = 0; i < WV_LANES; i++) {
        uint32_t first = b.north_west->links[i], last = b.south_east->links[i];
        int inner = !!wv_link_weight(first, WV_EAST) + !!wv_link_weight(first, WV_SOUTH) +
                    !!wv_link_weight(last, WV_WEST) + !!wv_link_weight(last, WV_NORTH);
        uint32_t any = first | last | b.north_east->links[i] | b.south_west->links[i];
        suspects |= (unsigned)((inner <= 2) & (any != 0)) << i;
    }
    return suspects;
}

bool wv_sparse_grid_is_divided(const wv_sparse_grid *grid)
{
    for (int pair = 0; pair < grid->rows / 2; pair++) {
        for (int k = grid->active_starts[pair]; k < grid->active_starts[pair + 1]; k++) {
            blocks b = blocks_at(grid, pair, grid->active[k]);
            if (b.north_west == b.south_east) /* only uncut lanes share a stencil */
                continue;
            for (unsigned suspects = suspect_blocks(b); suspects; suspects &= suspects - 1)
                if (has_free_piece(b, __builtin_ctz(suspects)))
                    return true;
        }
    }
    return false;
}

static inline float at_centre(float anchor)
{
    return anchor / (1.0F + anchor * (WAY_TO_CENTRE / WV_FULL_LINK));
}

/* A lane of blocks gives half a lane of each colour, from node `first` on. */
static void merge_blocks(blocks b, int first, wv_stencil *even, wv_stencil *odd)
{
    uint32_t links[WV_LANES];
    float anchors[WV_LANES];
#pragma omp simd
    for (int i = 0; i < WV_LANES; i++) {
        links[i] = wv_merge_links(b.north_west->links[i], b.north_east->links[i],
                                  b.south_west->links[i], b.south_east->links[i]);
        anchors[i] = (at_centre(b.north_west->anchors[i]) + at_centre(b.north_east->anchors[i])) +
                     (at_centre(b.south_west->anchors[i]) + at_centre(b.south_east->anchors[i]));
    }
    for (ptrdiff_t i = 0; i < WV_LANES / 2; i++) {
        even->links[first + i] = links[2 * i];
        odd->links[first + i] = links[2 * i + 1];
    }
    for (ptrdiff_t i = 0; i < WV_LANES / 2; i++) {
        even->anchors[first + i] = anchors[2 * i];
        odd->anchors[first + i] = anchors[2 * i + 1];
    }
}

static void classify_row(const wv_sparse_grid *fine, const wv_sparse_grid *coarse, int y)
{
    const int *upper = wv_stencils_of_row(fine, 2 * y), *lower = upper + fine->lanes;
    for (int lane = 0; lane < fine->lanes; lane += 2) {
        int first = upper[lane];
        bool is_shared =
            (first == upper[lane + 1]) & (first == lower[lane]) & (first == lower[lane + 1]);
        wv_stencils_of_row(coarse, y)[lane / 2] = is_shared ? first : WV_FIRST_OWN_STENCIL;
    }
}

static void coarsen_row(const wv_sparse_grid *fine, const wv_sparse_grid *coarse, int y)
{
    for (int lane = 0; lane < coarse->lanes; lane++) {
        int number = wv_stencils_of_row(coarse, y)[lane];
        if (number < WV_FIRST_OWN_STENCIL)
            continue;
        wv_stencil *even = &coarse->stencils[number + (y & 1)],
                   *odd = &coarse->stencils[number + 1 - (y & 1)];
        for (int half = 0; half < 2; half++)
            merge_blocks(blocks_at(fine, y, 2 * lane + half), half * WV_LANES / 2, even, odd);
        wv_stencil_finish(even);
        wv_stencil_finish(odd);
    }
}

void wv_sparse_grid_coarsen(wv_arena *arena, const wv_sparse_grid *fine, int threads,
                            wv_sparse_grid *out)
{
    wv_sparse_grid_create(arena, (fine->width + 1) / 2, fine->rows / 2, out);
    for (int y = 0; y < out->height; y++)
        classify_row(fine, out, y);
    wv_sparse_grid_number(arena, out);
#pragma omp parallel for num_threads(wv_sparse_grid_threads(out, threads))
    for (int y = 0; y < out->height; y++)
        coarsen_row(fine, out, y);
}
