#include "page/layout/connect.h"

#include "media/canvas/transform.h"
#include "page/layout/polylines.h"

#include <assert.h>
#include <stdlib.h>

#define LINE_WIDTH 0.4 /* millimetres */

void wv_links_add(wv_drawing *drawing, int first, int copy, const cairo_matrix_t *matrix,
                  wv_link_list *links)
{
    for (int i = first; i < drawing->items.count; i++) {
        const wv_item *item = &drawing->items.items[i];
        if (item->kind != WV_ITEM_FIGURE || item->figure.paint.dashed)
            continue;
        wv_box box = wv_figure_extent(&item->figure.outline);
        double x = wv_box_centre(box).x;
        wv_link link = {copy, i - first, wv_matrix_apply(matrix, (wv_vec2){x, box.min.y}),
                        wv_matrix_apply(matrix, (wv_vec2){x, box.max.y}), item->figure.paint};
        WV_PUSH(&drawing->arena, links, link);
    }
}

static int compare_links(const void *a, const void *b)
{
    const wv_link *first = a, *second = b;
    return first->figure != second->figure ? first->figure - second->figure
                                           : first->copy - second->copy;
}

static void draw_run(wv_drawing *drawing, const wv_link *run, int count, bool as_band, bool smooth,
                     bool closed)
{
    assert(count > 1 && run[count - 1].copy == run->copy + count - 1);
    wv_arena *arena = &drawing->arena;
    wv_vec2 *upper = WV_NEW(arena, wv_vec2, count), *lower = WV_NEW(arena, wv_vec2, count);
    for (int i = 0; i < count; i++) {
        upper[i] = as_band ? run[i].top : wv_lerp(run[i].top, run[i].bottom, 0.5);
        lower[count - 1 - i] = run[i].bottom;
    }
    wv_vec2_list path = {0}, hole = {0};
    wv_figure figure = {0};
    wv_paint paint = run->paint;
    if (!as_band)
        paint = (wv_paint){.stroke = paint.fill[WV_ALPHA] > 0.0F ? paint.fill : paint.stroke,
                           .width = LINE_WIDTH};
    wv_path_through(arena, &path, upper, count, smooth, closed);
    if (as_band)
        wv_path_through(arena, closed ? &hole : &path, lower, count, smooth, closed);
    WV_PUSH(arena, &figure, (wv_subpath){path.items, path.count, true, as_band || closed});
    if (hole.count)
        WV_PUSH(arena, &figure, (wv_subpath){hole.items, hole.count, true, true});
    wv_draw_figure(drawing, figure, paint);
}

void wv_links_draw(wv_drawing *drawing, int first, wv_link_list *links, bool as_bands, bool smooth,
                   bool closed)
{
    if (links->count == 0)
        return;
    int copies = links->items[links->count - 1].copy + 1;
    qsort(links->items, (size_t)links->count, sizeof(wv_link), compare_links);
    if (as_bands)
        drawing->items.count = first;
    for (int start = 0, end = 1; start < links->count; start = end++) {
        const wv_link *run = &links->items[start];
        while (end < links->count && links->items[end].figure == run->figure &&
               links->items[end].copy == run->copy + end - start)
            end++;
        if (end - start > 1)
            draw_run(drawing, run, end - start, as_bands, smooth, closed && end - start == copies);
        else if (as_bands) /* alone between gaps, it must still show */
            wv_draw_line(drawing, run->top, run->bottom, run->paint.fill, LINE_WIDTH);
        if (!as_bands && end - start > 1)
            wv_items_lower_last(drawing, first);
    }
}
