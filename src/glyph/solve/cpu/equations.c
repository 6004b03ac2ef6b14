#include "glyph/solve/cpu/equations.h"

typedef struct assembly {
    const wv_cuts *cuts;
    const wv_regions *regions;
    wv_equations *out;
} assembly;

static const wv_region *region_of_cut(const assembly *a, int cut)
{
    return &a->regions->items[a->regions->of_cut[cut]];
}

/* What a cut pixel adds to the right-hand side of its own equation. */
static wv_color source_of(const wv_cut *cut, const wv_region *region)
{
    return (cut->color - region->mean) * (cut->anchor * WV_FULL_LINK);
}

static bool channels_are_equal(const assembly *a, int first, int second)
{
    for (int i = 0; i < a->cuts->row_start[a->cuts->height]; i++) {
        wv_color source = source_of(&a->cuts->pixels[i], region_of_cut(a, i));
        if (!region_of_cut(a, i)->flat && source[first] != source[second])
            return false;
    }
    return true;
}

static void choose_planes(const assembly *a)
{
    const bool *varies = a->regions->varies;
    for (int c = 0; c < WV_CHANNELS; c++) {
        int same = 0;
        while (varies[c] && same < c && !(varies[same] && channels_are_equal(a, same, c)))
            same++;
        a->out->plane_of[c] = !varies[c] ? -1
                              : same < c ? a->out->plane_of[same]
                                         : a->out->planes++;
    }
}

static void mark_own(int *lanes, int x)
{
    int *lane = &lanes[x / WV_LANE_PIXELS];
    *lane = *lane == WV_EMPTY_STENCIL ? WV_EMPTY_STENCIL : WV_FIRST_OWN_STENCIL;
}

static void classify_row(const assembly *a, int y)
{
    const wv_regions *regions = a->regions;
    int *lanes = wv_stencils_of_row(&a->out->grid, y);
    int plain = y == 0 || y + 1 == a->cuts->height ? WV_FIRST_OWN_STENCIL : WV_UNCUT_STENCIL;
    for (int i = regions->row_start[y]; i < regions->row_start[y + 1]; i++) {
        wv_run run = regions->runs[i];
        if (regions->items[run.region].flat)
            continue;
        for (int lane = run.start / WV_LANE_PIXELS; lane * WV_LANE_PIXELS < run.end; lane++)
            lanes[lane] = plain;
    }
    mark_own(lanes, 0);
    mark_own(lanes, a->cuts->width - 1);
    for (int i = a->cuts->row_start[y]; i < a->cuts->row_start[y + 1]; i++)
        mark_own(lanes, a->cuts->pixels[i].x);
}

static int stencil_of_pixel(const wv_sparse_grid *grid, int x, int y)
{
    return wv_stencils_of_row(grid, y)[x / WV_LANE_PIXELS] + wv_color_of_pixel(x, y);
}

static int node_in_lane(int x)
{
    return (int)((unsigned)x / 2 % WV_LANES);
}

static void keep_links(const wv_sparse_grid *grid, int x, int y, uint32_t mask)
{
    int stencil = stencil_of_pixel(grid, x, y);
    if (stencil >= WV_FIRST_OWN_STENCIL)
        grid->stencils[stencil].links[node_in_lane(x)] &= mask;
}

/* Links all pixels of a row, but for those of flat regions, and none past the border. */
static void link_row(const assembly *a, int y)
{
    const wv_sparse_grid *grid = &a->out->grid;
    const int *lanes = wv_stencils_of_row(grid, y);
    uint32_t links = WV_UNCUT_LINKS & ~(y == 0 ? 255U << 8 * WV_NORTH : 0) &
                     ~(y + 1 == grid->height ? 255U << 8 * WV_SOUTH : 0);
    for (int lane = 0; lane < grid->lanes; lane++)
        for (int color = 0; color < 2 && lanes[lane] >= WV_FIRST_OWN_STENCIL; color++)
            for (int i = 0; i < WV_LANES; i++)
                grid->stencils[lanes[lane] + color].links[i] = links;
    for (int i = a->regions->row_start[y]; i < a->regions->row_start[y + 1]; i++) {
        wv_run run = a->regions->runs[i];
        if (!a->regions->items[run.region].flat)
            continue;
        for (int x = run.start; x < run.end; x++) {
            if (lanes[x / WV_LANE_PIXELS] == WV_EMPTY_STENCIL)
                x |= WV_LANE_PIXELS - 1;
            else
                keep_links(grid, x, y, 0);
        }
    }
    for (int x = grid->width; x % WV_LANE_PIXELS; x++)
        keep_links(grid, x, y, 0);
    keep_links(grid, 0, y, ~(255U << 8 * WV_WEST));
    keep_links(grid, grid->width - 1, y, ~(255U << 8 * WV_EAST));
}

/* 255 in byte `direction` for each bit 1 << direction. */
static uint32_t bytes_of_bits(unsigned bits)
{
    return (bits * 0x204081U & 0x01010101U) * 255U;
}

/* Returns whether the row has a barrier. */
static bool cut_row(const assembly *a, int y)
{
    const wv_equations *out = a->out;
    bool has_barrier = false;
    for (int i = a->cuts->row_start[y]; i < a->cuts->row_start[y + 1]; i++) {
        const wv_cut *cut = &a->cuts->pixels[i];
        if (region_of_cut(a, i)->flat)
            continue;
        int number = stencil_of_pixel(&out->grid, cut->x, y), node = node_in_lane(cut->x);
        out->grid.stencils[number].links[node] &= ~bytes_of_bits(cut->links);
        out->grid.stencils[number].anchors[node] = cut->anchor * WV_FULL_LINK;
        has_barrier |= cut->anchor == 0.0F;
        wv_color source = source_of(cut, region_of_cut(a, i));
        float *sources = out->sources + (ptrdiff_t)number * out->planes * WV_LANES + node;
        for (int c = 0; c < WV_CHANNELS; c++)
            if (out->plane_of[c] >= 0)
                sources[(ptrdiff_t)out->plane_of[c] * WV_LANES] = source[c];
    }
    return has_barrier;
}

static void finish_row(const wv_sparse_grid *grid, int y)
{
    const int *lanes = wv_stencils_of_row(grid, y);
    for (int lane = 0; lane < grid->lanes; lane++)
        for (int color = 0; color < 2 && lanes[lane] >= WV_FIRST_OWN_STENCIL; color++)
            wv_stencil_finish(&grid->stencils[lanes[lane] + color]);
}

void wv_equations_build(wv_arena *arena, const wv_cuts *cuts, const wv_regions *regions,
                        int threads, wv_equations *out)
{
    *out = (wv_equations){0};
    assembly a = {cuts, regions, out};
    choose_planes(&a);
    if (out->planes == 0)
        return;
    wv_sparse_grid_create(arena, cuts->width, cuts->height, &out->grid);
    for (int y = 0; y < cuts->height; y++)
        classify_row(&a, y);
    wv_sparse_grid_number(arena, &out->grid);
    out->sources = WV_NEW(arena, float, (size_t)out->grid.stencil_count * out->planes * WV_LANES);
    bool has_barriers = false;
#pragma omp parallel for num_threads(wv_sparse_grid_threads(&out->grid, threads))                  \
    reduction(|                                                                                    \
              : has_barriers)
    for (int y = 0; y < cuts->height; y++) {
        link_row(&a, y);
        has_barriers |= cut_row(&a, y);
        finish_row(&out->grid, y);
    }
    out->has_barriers = has_barriers;
}
