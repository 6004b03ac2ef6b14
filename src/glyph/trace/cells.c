#include "glyph/trace/cells.h"

#include <assert.h>

wv_cells wv_cells_over(wv_arena *arena, const wv_picture *picture, int side)
{
    assert(side > 0 && side <= WV_PICTURE_BORDER);
    int width = picture->width / side, height = picture->height / side;
    return (wv_cells){side, width, height, WV_NEW(arena, wv_color, width * height)};
}

wv_color wv_cells_sample(const wv_cells *cells, wv_vec2 point)
{
    return wv_sample_colors(cells->values, cells->width, cells->height,
                            wv_scale(point, 1.0 / cells->side));
}

void wv_cells_smooth(wv_arena *arena, wv_cells *cells)
{
    const int width = cells->width;
    wv_color *above = WV_COPY(arena, wv_color, cells->values, width); /* as it was */
    for (int y = 1; y < cells->height - 1; y++) {
        wv_color *row = cells->values + (ptrdiff_t)y * width;
        wv_color left = above[0] + 2.0F * row[0] + row[width],
                 own = above[1] + 2.0F * row[1] + row[width + 1];
        above[0] = row[0];
        above[1] = row[1];
        for (int x = 2; x < width; x++) {
            wv_color right = above[x] + 2.0F * row[x] + row[width + x];
            above[x] = row[x];
            row[x - 1] = (left + 2.0F * own + right) * (1.0F / 16.0F);
            left = own;
            own = right;
        }
    }
}
