#include "glyph/solve/field.h"

#include <assert.h>
#include <omp.h>
#include <string.h>

#define ROWS_FOR_A_THREAD 128 /* at least, to repay starting it */

/* One thread's rows. The planes are as wide as the grid, so that a pixel keeps its x. */
typedef struct workspace {
    float *planes[WV_CHANNELS];
    float *rhs, *red;
} workspace;

/* The nodes of a row that lie in the tile, in whole lanes. */
static wv_row tile_row(const wv_field *field, int row, int *first)
{
    const wv_grid *grid = &field->system->grids[0];
    int y = field->tile->y + row, left = field->tile->x / 2,
        right = (field->tile->x + field->tile->cuts.width + 1) / 2;
    wv_span span = grid->spans[y / 2];
    wv_row nodes = wv_row_of(grid, WV_RED, y);
    *first = wv_max_int(span.start, left / WV_LANES * WV_LANES);
    int skipped = *first - span.start;
    nodes.count =
        wv_max_int(0, wv_min_int(span.end, (right + WV_LANES - 1) / WV_LANES * WV_LANES) - *first);
    nodes.first += skipped;
    nodes.start += skipped;
    while (nodes.lanes < nodes.lanes_end && nodes.lanes->first < nodes.first)
        nodes.lanes++;
    while (nodes.lanes < nodes.lanes_end && nodes.lanes_end[-1].first >= nodes.first + nodes.count)
        nodes.lanes_end--;
    return nodes;
}

/* Solves the eliminated red pixels of a row, and merges them with the black ones. */
static void expand_row(const wv_field *field, int row, int channel, const workspace *work)
{
    const wv_tile *tile = field->tile;
    const float *black = field->solution->channels[channel];
    int first = 0;
    wv_row nodes = tile_row(field, row, &first);
    float *plane = work->planes[channel] + 2 * (ptrdiff_t)first;
    memset(plane, 0, 2 * sizeof(float) * (size_t)nodes.count);
    if (!black)
        return;
    black += nodes.start;
    memset(work->rhs, 0, sizeof(float) * (size_t)nodes.count);
    for (int i = tile->cuts.row_start[row]; i < tile->cuts.row_start[row + 1]; i++) {
        const wv_cut *cut = &tile->cuts.pixels[i];
        const wv_region *region = &tile->regions.items[tile->regions.of_cut[i]];
        if (!region->flat && wv_color_of_pixel(cut->x, row) == WV_RED)
            work->rhs[(tile->x + cut->x) / 2 - first] = wv_cut_source(cut, region)[channel];
    }
    field->kernels->relax(&nodes, work->rhs, black, work->red);
    field->kernels->add_merged(2 * nodes.count, row & 1 ? black : work->red,
                               row & 1 ? work->red : black, plane);
}

static void store_flat(const wv_region *region, int count, uint8_t *pixels, wv_color *exact)
{
    uint8_t pixel[4];
    wv_pixel_store(pixel, region->mean);
    for (ptrdiff_t i = 0; pixel[WV_ALPHA] && i < count; i++)
        memcpy(pixels + 4 * i, pixel, 4);
    for (int i = 0; exact && i < count; i++)
        exact[i] = region->mean;
}

static void store_row(const wv_field *field, int row, const workspace *work, wv_image *image,
                      wv_color *exact)
{
    const wv_regions *regions = &field->tile->regions;
    bool expanded = false;
    for (int r = regions->row_start[row]; r < regions->row_start[row + 1]; r++) {
        wv_run run = regions->runs[r];
        const wv_region *region = &regions->items[run.region];
        int count = run.end - run.start;
        wv_color *exact_run = exact ? exact + (ptrdiff_t)row * image->width + run.start : NULL;
        if (region->flat) {
            store_flat(region, count, wv_image_at(image, run.start, row), exact_run);
            continue;
        }
        const float *planes[WV_CHANNELS];
        for (int c = 0; c < WV_CHANNELS; c++) {
            if (!expanded)
                expand_row(field, row, c, work);
            float *values = work->planes[c] + field->tile->x + run.start;
            field->kernels->shift_and_clamp(count, region->mean[c], region->low[c], region->high[c],
                                            values);
            planes[c] = values;
            for (int i = 0; exact_run && i < count; i++)
                exact_run[i][c] = values[i];
        }
        expanded = true;
        field->kernels->store_pixels(count, planes, wv_image_at(image, run.start, row));
    }
}

void wv_field_store(wv_arena *arena, const wv_field *field, int threads, wv_image *image,
                    wv_color *exact)
{
    assert(image->width == field->tile->cuts.width && image->height == field->tile->cuts.height);
    size_t stride = field->system->grid_count ? (size_t)field->system->grids[0].stride : 0;
    size_t per_thread = (2 * WV_CHANNELS + 2) * stride;
    threads = wv_clamp_int(image->height / ROWS_FOR_A_THREAD, 1, threads);
    float *memory = WV_NEW(arena, float, per_thread *(size_t)threads);
#pragma omp parallel num_threads(threads)
    {
        float *own = memory + per_thread * (size_t)omp_get_thread_num();
        workspace work = {.rhs = own, .red = own + stride};
        for (size_t c = 0; c < WV_CHANNELS; c++)
            work.planes[c] = own + 2 * stride * (c + 1);
#pragma omp for schedule(static)
        for (int row = 0; row < image->height; row++)
            store_row(field, row, &work, image, exact);
    }
}
