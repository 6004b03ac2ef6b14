#include "media/canvas/drawing.h"

#include "core/base/text.h"

#include <stdarg.h>
#include <stdio.h>

void wv_drawing_add(wv_drawing *drawing, wv_item item)
{
    WV_PUSH(&drawing->arena, &drawing->items, item);
}

void wv_draw_figure(wv_drawing *drawing, wv_figure outline, wv_paint paint)
{
    wv_drawing_add(drawing, (wv_item){.kind = WV_ITEM_FIGURE, .figure = {outline, paint}});
}

void wv_draw_stamp(wv_drawing *drawing, const wv_stamp *stamp, wv_vec2 centre)
{
    wv_drawing_add(drawing, (wv_item){.kind = WV_ITEM_STAMP, .stamp = {stamp, centre}});
}

wv_figure wv_figure_of_points(wv_drawing *drawing, const wv_vec2 *points, int count, bool curved,
                              bool closed)
{
    wv_subpath path = {WV_COPY(&drawing->arena, wv_vec2, points, count), count, curved, closed};
    wv_subpath *copy = WV_COPY(&drawing->arena, wv_subpath, &path, 1);
    return (wv_figure){copy, 1, 1};
}

wv_figure wv_figure_of_box(wv_drawing *drawing, wv_box box)
{
    const wv_vec2 corners[] = {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
    return wv_figure_of_points(drawing, corners, 4, false, true);
}

void wv_draw_line(wv_drawing *drawing, wv_vec2 from, wv_vec2 to, wv_color color, double width)
{
    wv_draw_figure(drawing,
                   wv_figure_of_points(drawing, (const wv_vec2[]){from, to}, 2, false, false),
                   (wv_paint){.stroke = color, .width = width});
}

wv_figure wv_figure_of_circle(wv_drawing *drawing, wv_vec2 centre, double radius)
{
    const double handle = 4.0 * (sqrt(2.0) - 1.0) / 3.0;
    wv_vec2 points[13], spoke = {radius, 0.0};
    for (int first = 0; first < 12; first += 3) {
        wv_vec2 next = {-spoke.y, spoke.x};
        points[first] = wv_add(centre, spoke);
        points[first + 1] = wv_step(points[first], next, handle);
        points[first + 3] = wv_add(centre, next);
        points[first + 2] = wv_step(points[first + 3], spoke, handle);
        spoke = next;
    }
    return wv_figure_of_points(drawing, points, 13, true, true);
}

void wv_draw_circle(wv_drawing *drawing, wv_vec2 centre, double radius, wv_paint paint)
{
    wv_draw_figure(drawing, wv_figure_of_circle(drawing, centre, radius), paint);
}

const char *wv_drawing_format(wv_drawing *drawing, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = wv_text_vformat(&drawing->arena, format, arguments);
    va_end(arguments);
    return text;
}

void wv_drawing_clear(wv_drawing *drawing)
{
    wv_arena_reset(&drawing->arena);
    *drawing =
        (wv_drawing){.arena = drawing->arena, .font = drawing->font, .layout = drawing->layout};
}

void wv_drawing_free(wv_drawing *drawing)
{
    if (drawing->layout)
        g_object_unref(drawing->layout);
    wv_arena_free(&drawing->arena);
    *drawing = (wv_drawing){0};
}
