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

/* A red pixel's source passes to its neighbours, as eliminating it demands. */
static void add_source(wv_system *system, int x, int y, wv_color value)
{
    const wv_grid *grid = &system->grids[0];
    ptrdiff_t node = wv_grid_node(grid, x, y);
    if (wv_color_of_pixel(x, y) == WV_BLACK) {
        system->sources[system->source_count++] = (wv_source){value, (int)node};
        return;
    }
    uint32_t links = grid->links[WV_RED][node];
    value *= WV_FULL_LINK / wv_finest_diagonal(grid, WV_RED, node);
    for (int direction = 0; direction < WV_DIRECTIONS; direction++)
        if (wv_link_weight(links, direction))
            system->sources[system->source_count++] =
                (wv_source){value, (int)wv_grid_node(grid, wv_neighbour_x(x, direction),
                                                     wv_neighbour_y(y, direction))};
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
    for (int row = 0; row < cuts->height; row++) {
        for (int i = cuts->row_start[row]; i < cuts->row_start[row + 1]; i++) {
            const wv_region *region = &tile->regions.items[tile->regions.of_cut[i]];
            if (!region->flat && cuts->pixels[i].anchor > 0.0F)
                add_source(system, tile->x + cuts->pixels[i].x, tile->y + row,
                           wv_cut_source(&cuts->pixels[i], region));
        }
    }
}

/* Grey pictures need one solve, not three. */
static int first_equal_channel(const wv_system *system, int channel)
{
    for (int other = 0; other < channel; other++) {
        int i = 0;
        while (i < system->source_count &&
               system->sources[i].value[other] == system->sources[i].value[channel])
            i++;
        if (i == system->source_count && system->same_as[other] == other)
            return other;
    }
    return channel;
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

void wv_system_build(wv_arena *arena, wv_tile *tiles, int tile_count, int threads, wv_system *out)
{
    *out = (wv_system){.same_as = {-1, -1, -1, -1}};
    int width = 0, height = 0;
    size_t cut_count = 0;
    for (wv_tile *tile = tiles; tile < tiles + tile_count; tile++) {
        assert(tile->x % 2 == 0 && tile->y % 2 == 0); /* so that it keeps its chequerboard */
        wv_find_regions(arena, &tile->cuts, &tile->regions);
        width = wv_max_int(width, tile->x + tile->cuts.width);
        height = wv_max_int(height, tile->y + tile->cuts.height);
        cut_count += (size_t)tile->cuts.row_start[tile->cuts.height];
        for (int c = 0; c < WV_CHANNELS; c++) {
            if (tile->regions.varies[c]) {
                out->same_as[c] = c;
                out->grid_count = 1;
            }
        }
    }
    if (out->grid_count == 0)
        return;
    out->sources = WV_NEW(arena, wv_source, 3 * cut_count);
    wv_grid_create(arena, width, height, &out->grids[0]);
    for (int t = 0; t < tile_count; t++)
        assemble_tile(out, &tiles[t], tile_count == 1, threads);
    assert((size_t)out->source_count <= 3 * cut_count); /* a cut pixel has at most 3 links left */
    for (int pair = 0; tile_count > 1 && pair < wv_grid_pairs(&out->grids[0]); pair++)
        wv_grid_mark_uncut(&out->grids[0], pair);
    for (int c = 0; c < WV_CHANNELS; c++)
        if (out->same_as[c] == c)
            out->same_as[c] = first_equal_channel(out, c);
    build_levels(arena, out, threads);
}
