#include "glyph/solve/system.h"

#include <assert.h>

/* Below this many cells a level's cost no longer matters, and the graph's levels together fit
 * one work group's shared memory. */
#define SMALLEST_GRID 1200
#define ROWS_WORTH_THREADS 256 /* of a tile; with fewer, one thread assembles it */

static void fill_run(wv_grid *grid, int y, int start, int end, uint32_t links)
{
    for (int parity = 0; parity < 2; parity++) {
        uint32_t *row = grid->links[wv_color_of_pixel(parity, y)] + wv_grid_row(grid, y);
        for (int i = (start + 1 - parity) / 2; i < (end + 1 - parity) / 2; i++)
            row[i] = links;
    }
    wv_grid_widen_span(grid, y, start, end);
}

static void remove_link(wv_grid *grid, int x, int y, int direction)
{
    grid->links[wv_color_of_pixel(x, y)][wv_grid_node(grid, x, y)] &= ~(255U << (8 * direction));
}

static void assemble_row(wv_grid *grid, const wv_tile *tile, int row)
{
    const wv_regions *regions = &tile->regions;
    int y = tile->y + row;
    uint32_t links = WV_FULL_LINK << 8 * WV_WEST | WV_FULL_LINK << 8 * WV_EAST |
                     (row > 0 ? WV_FULL_LINK << 8 * WV_NORTH : 0) |
                     (row + 1 < tile->cuts.height ? WV_FULL_LINK << 8 * WV_SOUTH : 0);
    for (int i = regions->row_start[row]; i < regions->row_start[row + 1]; i++)
        if (!regions->items[regions->runs[i].region].flat)
            fill_run(grid, y, tile->x + regions->runs[i].start, tile->x + regions->runs[i].end,
                     links);
    remove_link(grid, tile->x, y, WV_WEST);
    remove_link(grid, tile->x + tile->cuts.width - 1, y, WV_EAST);
    for (int i = tile->cuts.row_start[row]; i < tile->cuts.row_start[row + 1]; i++) {
        const wv_cut *cut = &tile->cuts.pixels[i];
        if (regions->items[regions->of_cut[i]].flat)
            continue;
        int x = tile->x + cut->x;
        grid->anchors[wv_color_of_pixel(x, y)][wv_grid_node(grid, x, y)] =
            cut->anchor * WV_FULL_LINK;
        for (int direction = 0; direction < WV_DIRECTIONS; direction++)
            if (cut->links >> direction & 1)
                remove_link(grid, x, y, direction);
    }
}

static void assemble_tile(wv_system *system, const wv_tile *tile, bool is_alone, int threads)
{
    const wv_cuts *cuts = &tile->cuts;
#pragma omp parallel for num_threads(cuts->height >= ROWS_WORTH_THREADS ? threads : 1)
    for (int first = 0; first < cuts->height; first += 2) {
        for (int row = first; row < wv_min_int(first + 2, cuts->height); row++)
            assemble_row(&system->grids[0], tile, row);
        if (is_alone) /* while the rows are in the cache */
            wv_grid_mark_uncut(&system->grids[0], first / 2);
    }
}

static void build_levels(wv_arena *arena, wv_system *system, int threads)
{
    wv_grid *fine = &system->grids[0];
    for (; fine->width * fine->height > SMALLEST_GRID; fine++, system->grid_count++) {
        assert(system->grid_count < WV_MAX_LEVELS);
        wv_grid_create(arena, wv_grid_columns(fine), wv_grid_pairs(fine), fine + 1);
        if (!wv_grid_coarsen(fine, fine + 1, threads))
            break;
    }
    wv_graph_build(arena, fine, &system->graph);
}

void wv_system_build(wv_arena *arena, const wv_tile *tiles, int tile_count, int threads,
                     wv_system *out)
{
    *out = (wv_system){0};
    int width = 0, height = 0;
    for (const wv_tile *tile = tiles; tile < tiles + tile_count; tile++) {
        assert(tile->x % 2 == 0 && tile->y % 2 == 0); /* so that it keeps its chequerboard */
        width = wv_max_int(width, tile->x + tile->cuts.width);
        height = wv_max_int(height, tile->y + tile->cuts.height);
        for (int c = 0; c < WV_CHANNELS; c++)
            if (tile->regions.varies[c])
                out->grid_count = 1;
    }
    if (out->grid_count == 0)
        return;
    wv_grid_create(arena, width, height, &out->grids[0]);
    for (int t = 0; t < tile_count; t++)
        assemble_tile(out, &tiles[t], tile_count == 1, threads);
    for (int pair = 0; tile_count > 1 && pair < wv_grid_pairs(&out->grids[0]); pair++)
        wv_grid_mark_uncut(&out->grids[0], pair);
    build_levels(arena, out, threads);
}
