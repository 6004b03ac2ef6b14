#include "glyph/trace/blocks.h"

#include "glyph/trace/picture.h"

#include <string.h>

#define FEWEST_BLOCKS 12            /* along a side; fewer are the shapes themselves */
#define STRONG_EDGE (48 * WV_LEVEL) /* between a pixel's two neighbours */
#define BLEND_ERROR (4 * WV_LEVEL)  /* how far a blend may be from a mix of those two */
#define LEAST_BLEND_SHARE 0.1 /* of the pixels at edges; anti-aliasing gives a third or more */
/* Of the mix, to either side of a half; beyond, it is one side's colour. */
#define BLEND_RANGE 0.45F
#define BLOCKS_PER_CHANGE 3 /* at most; with fewer changes a grid may be chance */

/* In pixels. Blocks whose size is no whole number change a little off the grid. */
#define SMALL_BLOCK 4.0
#define SMALL_BLOCK_SLACK 0.51 /* rounding to the nearest pixel */
#define BLOCK_SLACK 0.99       /* rounding either way */

/* Whether the picture changes only between `blocks` equal parts of a side, and often enough for
 * that to be no chance. */
static bool has_grid(const bool *changes, int length, int blocks)
{
    double size = (double)length / blocks,
           slack = size < SMALL_BLOCK ? SMALL_BLOCK_SLACK : BLOCK_SLACK;
    int count = 0;
    for (int at = 1; at < length; at++) {
        if (changes[at] && fabs(at - size * round(at / size)) > slack)
            return false;
        count += changes[at];
    }
    return BLOCKS_PER_CHANGE * count >= blocks;
}

/* Whether edges have pixels that blend their two sides. Pixel art has none, and keeps its steps. */
static bool is_anti_aliased(const wv_image *image)
{
    int edges = 0, blends = 0;
    for (int y = 1; y < image->height - 1; y++) {
        for (int i = 2; i < 2 * (image->width - 1); i++) {
            int x = i / 2, across = i % 2, down = 1 - across;
            wv_color before = wv_pixel_load(wv_image_at(image, x - across, y - down)),
                     after = wv_pixel_load(wv_image_at(image, x + across, y + down));
            if (wv_color_gap(before, after) < STRONG_EDGE)
                continue;
            wv_mix mix = wv_explain(wv_pixel_load(wv_image_at(image, x, y)), before, after);
            edges++;
            blends += mix.residual <= BLEND_ERROR && fabsf(mix.share - 0.5F) < BLEND_RANGE;
        }
    }
    return blends > LEAST_BLEND_SHARE * edges;
}

void wv_undo_blocks(wv_arena *arena, const wv_image *image, wv_image *out)
{
    *out = *image;
    bool *columns = WV_NEW(arena, bool, image->width), *rows = WV_NEW(arena, bool, image->height);
    for (int y = 0; y < image->height; y++) {
        const uint8_t *row = wv_image_at(image, 0, y);
        rows[y] =
            y == 0 || memcmp(row, wv_image_at(image, 0, y - 1), 4 * (size_t)image->width) != 0;
        for (ptrdiff_t x = 1; rows[y] && x < image->width; x++)
            columns[x] |= memcmp(row + 4 * x, row + 4 * (x - 1), 4) != 0;
    }
    wv_image small = {0};
    for (int across = FEWEST_BLOCKS; !small.width && 2 * across <= image->width; across++) {
        int down = (int)lround((double)across * image->height / image->width);
        if (down > 0 && has_grid(columns, image->width, across) &&
            has_grid(rows, image->height, down))
            small = (wv_image){across, down, WV_NEW(arena, uint8_t, 4 * across * down)};
    }
    if (!small.pixels)
        return;
    for (int y = 0; y < small.height; y++)
        for (int x = 0; x < small.width; x++)
            memcpy(wv_image_at(&small, x, y),
                   wv_image_at(image, (int)((x + 0.5) * image->width / small.width),
                               (int)((y + 0.5) * image->height / small.height)),
                   4);
    if (is_anti_aliased(&small))
        *out = small;
}
