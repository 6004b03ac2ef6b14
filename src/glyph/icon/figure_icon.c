/* Marks such as circles and stars, as icons that can take waves. */
#include "glyph/icon/icon.h"

#include "core/curve/crossings.h"
#include "media/canvas/painter.h"
#include "media/formats/cairo_image.h"

#include <stdlib.h>

#define FRAME_PIXELS 512.0 /* the frame's longer side, as for an SVG */
#define FLATNESS 0.5       /* pixels; the polygon only tells which way the loop runs */
#define CLOSING_GAP 1e-6   /* in the figure's units: ends this near are one point */
#define FEWEST_POINTS 7    /* those of two segments, the least that an outline takes for a loop */

static void close_path(wv_arena *arena, const wv_subpath *path, wv_vec2_list *out)
{
    for (int i = 0; i < path->count - path->curved; i += path->curved ? 3 : 1) {
        const wv_vec2 *p = path->points + i;
        bool is_point = path->curved ? wv_distance(p[0], p[1]) + wv_distance(p[0], p[3]) < WV_TINY
                                     : i > 0 && wv_distance(p[-1], p[0]) < WV_TINY;
        if (!is_point) {
            if (path->curved)
                wv_path_append(arena, out, p);
            else
                wv_path_line_to(arena, out, *p);
        }
    }
    if (out->count > 1 && wv_distance(out->items[0], out->items[out->count - 1]) < CLOSING_GAP)
        out->items[out->count - 1] = out->items[0];
    if (out->count > 0 && !wv_same_point(out->items[0], out->items[out->count - 1]))
        wv_path_line_to(arena, out, out->items[0]);
}

/* One loop that does not cross itself is an icon as it stands. Leaves no loops otherwise. */
static void use_as_it_is(const wv_subpath *path, wv_box frame, wv_color color, wv_icon *icon)
{
    wv_arena *arena = &icon->arena;
    wv_vec2_list points = {0};
    wv_polyline line = {0};
    wv_crossing_list crossings = {0};
    wv_vec2 size = wv_box_size(frame);
    double scale = FRAME_PIXELS / wv_max(size.x, size.y);
    close_path(arena, path, &points);
    if (points.count < FEWEST_POINTS)
        return;
    wv_curve curve = wv_curve_of_path(points);
    wv_curve_flatten(arena, &curve, FLATNESS / scale, INFINITY, &line);
    int inside = wv_double_area(line.points.items, line.points.count) > 0.0 ? WV_RIGHT : WV_LEFT;
    wv_curve_set set = {size.x, size.y, {&curve, 1, 1}};
    wv_side_of_color(arena, color, &curve.sides[inside]);
    wv_side_of_color(arena, (wv_color){0}, &curve.sides[1 - inside]);
    wv_curve_set_transform(arena, &set, scale, wv_scale(frame.min, -scale), &icon->curves);
    wv_find_crossings(arena, icon->curves.curves.items, 1, 0, &crossings);
    if (crossings.count == 0)
        wv_icon_measure(icon);
}

static bool trace_figure(const wv_figure *figure, bool nonzero, wv_box frame, wv_color color,
                         wv_icon **out, wv_error *error)
{
    wv_vec2 size = wv_box_size(frame);
    double scale = FRAME_PIXELS / wv_max(size.x, size.y);
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)wv_max(1.0, round(size.x * scale)),
                                   (int)wv_max(1.0, round(size.y * scale)));
    WV_DEFER(cairo_surface_destroy, surface);
    cairo_t *cairo = cairo_create(surface);
    cairo_scale(cairo, scale, scale);
    cairo_translate(cairo, -frame.min.x, -frame.min.y);
    cairo_set_fill_rule(cairo, nonzero ? CAIRO_FILL_RULE_WINDING : CAIRO_FILL_RULE_EVEN_ODD);
    wv_cairo_add_figure(cairo, figure);
    wv_cairo_set_color(cairo, color);
    cairo_fill(cairo);
    cairo_destroy(cairo);
    wv_image image = {0};
    WV_DEFER(wv_image_release, &image);
    return wv_image_from_surface(surface, &image, error) && wv_icon_from_image(&image, out, error);
}

bool wv_icon_from_figure(const wv_figure *figure, bool nonzero, wv_box frame, wv_color color,
                         wv_icon **out, wv_error *error)
{
    wv_icon *icon = wv_need(calloc(1, sizeof *icon));
    if (figure->count == 1) {
        WV_UNDO(wv_icon_free, icon);
        use_as_it_is(figure->items, frame, color, icon);
    }
    if (icon->outline.loops.count > 0) {
        *out = icon;
        return true;
    }
    wv_icon_free(icon);
    return trace_figure(figure, nonzero, frame, color, out, error);
}
