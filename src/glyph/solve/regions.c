#include "glyph/solve/regions.h"

#include "core/base/union_find.h"

#include <assert.h>

#define FLAT_RANGE (0.05F / 255.0F) /* in any channel: a twentieth of a level needs no solving */

/* Leaves each cut pixel's run in `of_cut`. */
static int split_into_runs(const wv_cuts *cuts, wv_regions *out)
{
    int count = 0;
    for (int y = 0; y < cuts->height; y++) {
        int start = 0;
        for (int i = cuts->row_start[y]; i < cuts->row_start[y + 1]; i++) {
            const wv_cut *cut = &cuts->pixels[i];
            out->of_cut[i] = count;
            if (cut->links & 1U << WV_EAST && cut->x + 1 < cuts->width) {
                out->runs[count++] = (wv_run){start, cut->x + 1, 0};
                start = cut->x + 1;
            }
        }
        out->runs[count++] = (wv_run){start, cuts->width, 0};
        out->row_start[y + 1] = count;
    }
    return count;
}

static void join_with_row_above(const wv_cuts *cuts, const wv_regions *regions, int y, int *parents)
{
    int above = regions->row_start[y - 1], below = regions->row_start[y];
    const wv_cut *cut = cuts->pixels + cuts->row_start[y],
                 *last = cuts->pixels + cuts->row_start[y + 1];
    for (int start = 0; start < cuts->width;) {
        int end = wv_min_int(regions->runs[above].end, regions->runs[below].end);
        int open_links = end - start;
        for (; cut < last && cut->x < end; cut++)
            open_links -= (int)(cut->links >> WV_NORTH & 1);
        if (open_links > 0)
            wv_unite(parents, above, below);
        above += regions->runs[above].end == end;
        below += regions->runs[below].end == end;
        start = end;
    }
}

static void gather_colors(const wv_cuts *cuts, wv_regions *regions)
{
    for (int i = 0; i < cuts->row_start[cuts->height]; i++) {
        const wv_cut *cut = &cuts->pixels[i];
        regions->of_cut[i] = regions->runs[regions->of_cut[i]].region;
        wv_region *region = &regions->items[regions->of_cut[i]];
        if (cut->anchor == 0.0F)
            continue;
        bool first = region->colored_pixels++ == 0;
        region->low = first ? cut->color : wv_color_min(region->low, cut->color);
        region->high = first ? cut->color : wv_color_max(region->high, cut->color);
        region->mean = wv_color_mix(region->mean, cut->color, 1.0 / region->colored_pixels);
    }
    for (int r = 0; r < regions->count; r++) {
        wv_region *region = &regions->items[r];
        region->flat = true;
        for (int c = 0; c < WV_CHANNELS; c++) {
            /* A colour that is not finite goes on to the solver, which reports it. */
            if (region->high[c] - region->low[c] > FLAT_RANGE || !isfinite(region->mean[c])) {
                region->flat = false;
                regions->varies[c] = true;
            }
        }
    }
}

void wv_find_regions(wv_arena *arena, const wv_cuts *cuts, wv_regions *out)
{
    int cut_count = cuts->row_start[cuts->height];
    *out = (wv_regions){.runs = WV_NEW(arena, wv_run, cut_count + cuts->height),
                        .row_start = WV_NEW(arena, int, cuts->height + 1),
                        .of_cut = WV_NEW(arena, int, cut_count)};
    int run_count = split_into_runs(cuts, out);
    assert(run_count <= cut_count + cuts->height);
    int *parents = WV_NEW(arena, int, run_count);
    for (int i = 0; i < run_count; i++)
        parents[i] = i;
    for (int y = 1; y < cuts->height; y++)
        join_with_row_above(cuts, out, y, parents);
    out->count = wv_number_sets(parents, run_count);
    for (int i = 0; i < run_count; i++)
        out->runs[i].region = parents[i];
    out->items = WV_NEW(arena, wv_region, out->count);
    gather_colors(cuts, out);
}
