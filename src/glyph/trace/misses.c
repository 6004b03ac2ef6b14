#include "glyph/trace/misses.h"

#define SOLVER_TOLERANCE 2.0 /* levels; below the least error that is mended */

/* Adds the pixels from `start` to before `end` of a row. */
static void add_pixels(const wv_misses *misses, const wv_color *row, int y, int start, int end)
{
    const int side = misses->cells.side;
    const float share = 1.0F / (float)(side * side);
    int cell = y / side * misses->cells.width + start / side;
    for (int x = start, next = (start / side + 1) * side; x < end; next += side, cell++) {
        int stop = wv_min_int(next, end);
        misses->shares[cell] += share * (float)(stop - x);
        wv_color sum = {0};
        for (; x < stop; x++)
            sum += row[x];
        misses->wanted[cell] += share * sum;
    }
}

void wv_misses_create(wv_arena *arena, const wv_picture *picture, const uint8_t *taken, int side,
                      wv_misses *out)
{
    wv_cells cells = wv_cells_over(arena, picture, side);
    *out = (wv_misses){.cells = cells,
                       .wanted = WV_NEW(arena, wv_color, cells.width * cells.height),
                       .shares = WV_NEW(arena, float, cells.width *cells.height)};
    for (int y = 0; y < cells.height * side; y++) {
        ptrdiff_t first = (ptrdiff_t)y * picture->width;
        for (int x = 0, end = 0; x < cells.width * side; x = end) {
            end = wv_run_end(taken + first, x, cells.width * side);
            if (!taken[first + x])
                add_pixels(out, picture->pixels + first, y, x, end);
        }
    }
}

bool wv_misses_measure(wv_misses *misses, wv_renderer *renderer, const wv_curve_set *set,
                       wv_error *error)
{
    const wv_cells cells = misses->cells;
    wv_scene scene = {
        .set = set, .width = cells.width, .height = cells.height, .scale = 1.0 / cells.side};
    wv_draw_options options = {.no_blur = true,
                               .no_antialiasing = true,
                               .tolerance = SOLVER_TOLERANCE,
                               .exact = cells.values};
    wv_image image = {0};
    WV_DEFER(wv_image_release, &image);
    if (!wv_draw(renderer, &scene, &options, &image, error))
        return false;
    wv_color lowest = {0}, highest = {0};
    for (int cell = 0; cell < cells.width * cells.height; cell++) {
        wv_color miss = misses->wanted[cell] - misses->shares[cell] * cells.values[cell];
        cells.values[cell] = miss;
        lowest = wv_color_min(lowest, miss);
        highest = wv_color_max(highest, miss);
    }
    misses->worst = wv_color_gap(wv_color_max(highest, -lowest), (wv_color){0});
    return true;
}
