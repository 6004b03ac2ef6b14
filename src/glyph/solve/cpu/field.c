#include "glyph/solve/cpu/field.h"

#include <assert.h>
#include <omp.h>
#include <string.h>

#define ROWS_FOR_A_THREAD 128 /* at least, to repay starting it */

/* One thread's row, with room for the kernels to go on past its end. */
typedef struct workspace {
    float *planes[WV_CHANNELS];
    uint8_t *pixels;
    const wv_color_range *ranges; /* of each region */
} workspace;

void wv_field_point_at(wv_field *field, const wv_equations *equations, const wv_level *finest)
{
    for (int c = 0; c < WV_CHANNELS; c++)
        if (equations->plane_of[c] >= 0)
            field->channels[c] =
                finest->values[WV_RED][0] + equations->plane_of[c] * finest->stride;
    field->row_step = finest->planes * finest->stride;
}

/* For a black pixel that has lost a link, to a curve or to the border. */
static void solve_pixel(const wv_field *field, const wv_cut *cut, int y, const wv_region *region,
                        const workspace *work)
{
    int x = cut->x;
    if (wv_color_of_pixel(x, y) == WV_RED)
        return;
    unsigned open = ~cut->links & ((x > 0) << WV_WEST | (x + 1 < field->cuts->width) << WV_EAST |
                                   (y > 0) << WV_NORTH | (y + 1 < field->cuts->height) << WV_SOUTH);
    float west = (float)(open >> WV_WEST & 1), east = (float)(open >> WV_EAST & 1),
          north = (float)(open >> WV_NORTH & 1), south = (float)(open >> WV_SOUTH & 1);
    float inverse = 1.0F / (west + east + north + south + cut->anchor);
    wv_color source = (cut->color - region->mean) * cut->anchor;
    for (int c = 0; c < WV_CHANNELS; c++) {
        if (!field->channels[c])
            continue;
        const float *at = field->channels[c] + y * field->row_step + x / 2;
        work->planes[c][x] =
            inverse * (source[c] + (west * at[(x & 1) - 1] + east * at[x & 1]) +
                       (north * at[-field->row_step] + south * at[field->row_step]));
    }
}

/* As if no link were cut, in the lanes that lie in regions that are not flat. */
static void fill_in_row(const wv_field *field, int y, const workspace *work)
{
    const wv_regions *regions = field->regions;
    const wv_run *run = regions->runs + regions->row_start[y],
                 *end = regions->runs + regions->row_start[y + 1];
    for (; run < end; run++) {
        if (regions->items[run->region].flat)
            continue;
        ptrdiff_t first = (ptrdiff_t)(run->start / WV_LANE_PIXELS) * WV_LANES;
        while (run + 1 < end && !regions->items[run[1].region].flat)
            run++;
        int count = (run->end + WV_LANE_PIXELS - 1) / WV_LANE_PIXELS * WV_LANES - (int)first;
        for (int c = 0; c < WV_CHANNELS; c++) {
            if (!field->channels[c])
                continue;
            const float *own = field->channels[c] + y * field->row_step + first;
            field->kernels->fill_in(count, y & 1, own - field->row_step, own, own + field->row_step,
                                    work->planes[c] + 2 * first);
        }
    }
}

static void expand_row(const wv_field *field, int y, const workspace *work)
{
    const wv_cuts *cuts = field->cuts;
    const wv_regions *regions = field->regions;
    fill_in_row(field, y, work);
    int step = y == 0 || y + 1 == cuts->height ? 1 : wv_max_int(cuts->width - 1, 1);
    for (int x = 0; x < cuts->width && cuts->width * cuts->height > 1; x += step)
        solve_pixel(field, &(wv_cut){.x = x}, y, regions->items, work);
    for (int i = cuts->row_start[y]; i < cuts->row_start[y + 1]; i++) {
        const wv_region *region = &regions->items[regions->of_cut[i]];
        if (!region->flat)
            solve_pixel(field, &cuts->pixels[i], y, region, work);
    }
}

static void store_flat(const wv_region *region, int count, uint8_t *pixels)
{
    uint8_t pixel[4];
    wv_pixel_store(pixel, region->mean);
    for (ptrdiff_t i = 0; i < count; i++)
        memcpy(pixels + 4 * i, pixel, 4);
}

static void store_exact(const wv_region *region, wv_run run, const workspace *work, wv_color *row)
{
    for (int x = run.start; x < run.end; x++) {
        wv_color solved = {work->planes[0][x], work->planes[1][x], work->planes[2][x],
                           work->planes[3][x]};
        row[x] = region->flat
                     ? region->mean
                     : wv_color_min(wv_color_max(solved + region->mean, region->low), region->high);
    }
}

static void store_row(const wv_field *field, int y, const workspace *work, wv_image *image,
                      wv_color *exact)
{
    const wv_regions *regions = field->regions;
    expand_row(field, y, work);
    for (int r = regions->row_start[y]; r < regions->row_start[y + 1]; r++) {
        wv_run run = regions->runs[r];
        const wv_region *region = &regions->items[run.region];
        uint8_t *pixels = work->pixels + 4 * (ptrdiff_t)run.start;
        const float *planes[WV_CHANNELS];
        for (int c = 0; c < WV_CHANNELS; c++)
            planes[c] = work->planes[c] + run.start;
        if (region->flat)
            store_flat(region, run.end - run.start, pixels);
        else
            field->kernels->store_pixels(run.end - run.start, planes, &work->ranges[run.region],
                                         pixels);
        if (exact)
            store_exact(region, run, work, exact + (ptrdiff_t)y * image->width);
    }
    memcpy(wv_image_at(image, 0, y), work->pixels, 4 * (size_t)image->width);
}

static const wv_color_range *list_ranges(wv_arena *arena, const wv_regions *regions)
{
    wv_color_range *ranges = WV_NEW(arena, wv_color_range, regions->count);
    for (int i = 0; i < regions->count; i++) {
        const wv_region *region = &regions->items[i];
        ranges[i] = (wv_color_range){region->mean, region->low, region->high,
                                     region->low[WV_ALPHA] == 1.0F};
        for (int c = 0; c < WV_CHANNELS; c++)
            ranges[i].is_opaque &= region->low[c] >= 0.0F && region->high[c] <= 1.0F;
    }
    return ranges;
}

void wv_field_store(wv_arena *arena, const wv_field *field, int threads, wv_image *image,
                    wv_color *exact)
{
    assert(image->width == field->cuts->width && image->height == field->cuts->height);
    size_t room = (size_t)(image->width / WV_LANE_PIXELS + 2) * WV_LANE_PIXELS;
    threads = wv_clamp_int(image->height / ROWS_FOR_A_THREAD, 1, threads);
    const wv_color_range *ranges = list_ranges(arena, field->regions);
    workspace *workspaces = WV_NEW(arena, workspace, threads);
    for (workspace *work = workspaces; work < workspaces + threads; work++) {
        for (int c = 0; c < WV_CHANNELS; c++)
            work->planes[c] = WV_NEW(arena, float, room);
        work->pixels = WV_NEW(arena, uint8_t, 4 * room);
        work->ranges = ranges;
    }
#pragma omp parallel for num_threads(threads) schedule(static)
    for (int y = 0; y < image->height; y++)
        store_row(field, y, &workspaces[omp_get_thread_num()], image, exact);
}
