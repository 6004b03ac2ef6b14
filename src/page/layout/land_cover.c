#include "page/layout/land_cover.h"

typedef bool grid[WV_COVER_CELLS][WV_COVER_CELLS];

static wv_vec2 in_cells(wv_box bounds, wv_vec2 point)
{
    wv_vec2 size = wv_box_size(bounds), own = wv_sub(point, bounds.min);
    return (wv_vec2){WV_COVER_CELLS * own.x / size.x, WV_COVER_CELLS * own.y / size.y};
}

static int clamped(double cells)
{
    return (int)wv_clamp(cells, 0.0, WV_COVER_CELLS);
}

static void mark_point(grid cells, wv_box bounds, wv_vec2 point)
{
    wv_vec2 own = in_cells(bounds, point);
    if (wv_box_holds(bounds, (wv_box){point, point}))
        cells[wv_min_int((int)own.y, WV_COVER_CELLS - 1)]
             [wv_min_int((int)own.x, WV_COVER_CELLS - 1)] = true;
}

static void mark_land(grid cells, wv_box bounds, const wv_figure *outline)
{
    wv_box box = wv_figure_box(outline);
    wv_vec2 low = in_cells(bounds, box.min), high = in_cells(bounds, box.max),
            step = wv_scale(wv_box_size(bounds), 1.0 / WV_COVER_CELLS);
    for (int y = clamped(low.y); y < clamped(high.y + 1.0); y++) {
        bool turns[WV_COVER_CELLS + 1] = {false}, is_inside = false;
        double level = bounds.min.y + (y + 0.5) * step.y;
        for (const wv_subpath *ring = outline->items; ring != WV_END(*outline); ring++) {
            for (int i = 0; i < ring->count; i++) {
                wv_vec2 a = ring->points[i], b = ring->points[(i + 1) % ring->count];
                if ((a.y > level) != (b.y > level))
                    turns[clamped(in_cells(bounds, wv_lerp(a, b, (level - a.y) / (b.y - a.y))).x +
                                  0.5)] ^= true;
            }
        }
        for (int x = 0; x < WV_COVER_CELLS; x++)
            cells[y][x] |= is_inside ^= turns[x];
    }
    for (int i = 0; i < outline->items[0].count; i++)
        mark_point(cells, bounds, outline->items[0].points[i]);
}

void wv_find_land_cover(const wv_frame *frame, const wv_atlas_sites *sites,
                        const int *site_of_region, wv_land_cover *out)
{
    grid cells = {{false}};
    *out = (wv_land_cover){frame->bounds};
    for (const wv_land *land = frame->lands.items; land != WV_END(frame->lands); land++)
        if (land->region >= 0 && (!site_of_region || site_of_region[land->region] >= 0 ||
                                  frame->plan.most_stretch == 0.0))
            mark_land(cells, frame->bounds, &land->outline);
    for (const wv_atlas_site *site = sites->items; site != WV_END(*sites); site++)
        if (site->frame == 0)
            mark_point(cells, frame->bounds, site->anchor);
    for (int y = 0; y < WV_COVER_CELLS; y++)
        for (int x = 0; x < WV_COVER_CELLS; x++)
            out->sums[y + 1][x + 1] =
                cells[y][x] + out->sums[y][x + 1] + out->sums[y + 1][x] - out->sums[y][x];
}

double wv_covered_share(const wv_land_cover *cover, wv_box box)
{
    wv_vec2 low = in_cells(cover->bounds, box.min), high = in_cells(cover->bounds, box.max);
    int left = clamped(low.x), top = clamped(low.y), right = clamped(ceil(high.x)),
        bottom = clamped(ceil(high.y));
    int count = cover->sums[bottom][right] - cover->sums[top][right] - cover->sums[bottom][left] +
                cover->sums[top][left];
    return count / ((ceil(high.x) - floor(low.x)) * (ceil(high.y) - floor(low.y)));
}
