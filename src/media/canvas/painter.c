#include "media/canvas/painter.h"

#include "media/canvas/transform.h"
#include "media/canvas/typeset.h"
#include "media/formats/cairo_image.h"

/* Recordings keep coordinates to 1/256 of a unit, so they get small units. */
#define RECORDING_SCALE 32.0
#define SNAP_PIXELS 1.0 /* a stamp this near to its own size is copied pixel for pixel */

static void destroy_surface(void *surface)
{
    cairo_surface_destroy(surface);
}

wv_painter wv_painter_start(cairo_surface_t *surface, double scale)
{
    wv_painter painter = {.cairo = cairo_create(surface), .scale = scale};
    if (cairo_surface_get_type(surface) != CAIRO_SURFACE_TYPE_IMAGE)
        painter.recordings = g_hash_table_new_full(NULL, NULL, NULL, destroy_surface);
    cairo_scale(painter.cairo, scale, scale);
    cairo_set_fill_rule(painter.cairo, CAIRO_FILL_RULE_EVEN_ODD);
    cairo_set_line_join(painter.cairo, CAIRO_LINE_JOIN_ROUND);

    return painter;
}

bool wv_painter_end(wv_painter *painter, wv_error *error)
{
    cairo_status_t status = cairo_status(painter->cairo);
    cairo_destroy(painter->cairo);
    if (painter->layout)
        g_object_unref(painter->layout);
    if (painter->recordings)
        g_hash_table_destroy(painter->recordings);
    return wv_cairo_check(status, error);
}

void wv_cairo_add_figure(cairo_t *cairo, const wv_figure *figure)
{
    for (int s = 0; s < figure->count; s++) {
        const wv_subpath *path = &figure->items[s];
        const wv_vec2 *p = path->points;
        cairo_move_to(cairo, p[0].x, p[0].y);
        for (int i = 1; i < path->count; i += path->curved ? 3 : 1) {
            if (path->curved)
                cairo_curve_to(cairo, p[i].x, p[i].y, p[i + 1].x, p[i + 1].y, p[i + 2].x,
                               p[i + 2].y);
            else
                cairo_line_to(cairo, p[i].x, p[i].y);
        }
        if (path->closed)
            cairo_close_path(cairo);
    }
}

static void set_fill(cairo_t *cairo, wv_paint paint)
{
    wv_cairo_set_color(cairo, paint.fill);
    cairo_matrix_t inverse = paint.gradient ? paint.gradient->matrix : (cairo_matrix_t){0};
    if (!paint.gradient || cairo_matrix_invert(&inverse) != CAIRO_STATUS_SUCCESS)
        return;
    cairo_pattern_t *pattern = paint.gradient->radial
                                   ? cairo_pattern_create_radial(0, 0, 0, 0, 0, 1)
                                   : cairo_pattern_create_linear(0, 0, 1, 0);
    for (int i = 0; i < paint.gradient->count; i++) {
        wv_color color = paint.gradient->colors[i];
        cairo_pattern_add_color_stop_rgba(pattern, paint.gradient->offsets[i], color[0], color[1],
                                          color[2], color[WV_ALPHA] * paint.fill[WV_ALPHA]);
    }
    cairo_pattern_set_matrix(pattern, &inverse);
    cairo_set_source(cairo, pattern);
    cairo_pattern_destroy(pattern);
}

static void paint_figure(cairo_t *cairo, const wv_figure *outline, wv_paint paint)
{
    wv_cairo_add_figure(cairo, outline);
    if (paint.fill[WV_ALPHA] > 0.0F) {
        set_fill(cairo, paint);
        cairo_set_fill_rule(cairo,
                            paint.nonzero ? CAIRO_FILL_RULE_WINDING : CAIRO_FILL_RULE_EVEN_ODD);
        cairo_fill_preserve(cairo);
    }
    if (paint.stroke[WV_ALPHA] > 0.0F && paint.width > 0.0) {
        wv_cairo_set_color(cairo, paint.stroke);
        cairo_set_line_width(cairo, paint.width);
        cairo_set_line_cap(cairo, paint.flat_ends ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_ROUND);
        cairo_set_line_join(cairo,
                            paint.sharp_joins ? CAIRO_LINE_JOIN_MITER : CAIRO_LINE_JOIN_ROUND);
        cairo_set_miter_limit(cairo, WV_MITER_LIMIT);
        cairo_set_dash(cairo, &(double){WV_DASH_LENGTH * paint.width}, paint.dashed, 0.0);
        cairo_stroke_preserve(cairo);
    }
    cairo_new_path(cairo);
}

static void set_image(cairo_t *cairo, cairo_surface_t *surface, wv_box box)
{
    wv_vec2 size = wv_box_size(box);
    cairo_translate(cairo, box.min.x, box.min.y);
    cairo_scale(cairo, size.x / cairo_image_surface_get_width(surface),
                size.y / cairo_image_surface_get_height(surface));
    cairo_set_source_surface(cairo, surface, 0, 0);
    cairo_surface_destroy(surface);
}

static wv_box stamp_box(const wv_item *item)
{
    return wv_box_at(wv_step(item->stamp.centre, item->stamp.source->size, -0.5),
                     item->stamp.source->size);
}

/* Threads share the pixels, but each needs its own surface over them. */
static void set_stamp_pixels(cairo_t *cairo, const wv_item *item)
{
    cairo_surface_t *pixels = item->stamp.source->pixels;
    int width = cairo_image_surface_get_width(pixels),
        height = cairo_image_surface_get_height(pixels);
    cairo_surface_t *view = cairo_image_surface_create_for_data(
        cairo_image_surface_get_data(pixels), CAIRO_FORMAT_ARGB32, width, height,
        cairo_image_surface_get_stride(pixels));
    wv_box box = stamp_box(item), device = box;
    cairo_user_to_device(cairo, &device.min.x, &device.min.y);
    cairo_user_to_device(cairo, &device.max.x, &device.max.y);
    if (wv_distance(wv_box_size(device), (wv_vec2){width, height}) < SNAP_PIXELS) {
        cairo_identity_matrix(cairo);
        wv_vec2 centre = wv_box_centre(device);
        box = wv_box_at((wv_vec2){round(centre.x - 0.5 * width), round(centre.y - 0.5 * height)},
                        (wv_vec2){width, height});
    }
    set_image(cairo, view, box);
}

/* Makes a drawing the source, recorded when it first comes. */
static void set_recording(const wv_painter *painter, const wv_drawing *drawing, wv_box box)
{
    cairo_surface_t *recording = g_hash_table_lookup(painter->recordings, drawing);
    if (!recording) {
        wv_vec2 size = wv_scale(wv_box_size(box), RECORDING_SCALE);
        recording = cairo_recording_surface_create(
            CAIRO_CONTENT_COLOR_ALPHA, &(cairo_rectangle_t){0, 0, ceil(size.x), ceil(size.y)});
        wv_painter recorder = wv_painter_start(recording, RECORDING_SCALE);
        wv_painter_paint(&recorder, drawing);
        wv_painter_end(&recorder, NULL); /* an error stays with the surface, and passes on below */
        g_hash_table_insert(painter->recordings, (void *)drawing, recording);
    }
    cairo_translate(painter->cairo, box.min.x, box.min.y);
    cairo_scale(painter->cairo, 1.0 / RECORDING_SCALE, 1.0 / RECORDING_SCALE);
    cairo_set_source_surface(painter->cairo, recording, 0, 0);
}

void wv_painter_paint_shared(wv_painter *painter, const wv_drawing *drawing, wv_vec2 size)
{
    cairo_save(painter->cairo);
    set_recording(painter, drawing, (wv_box){{0, 0}, size});
    cairo_paint(painter->cairo);
    cairo_restore(painter->cairo);
}

static void paint_item(wv_painter *painter, const char *font, const wv_item *item)
{
    cairo_t *cairo = painter->cairo;
    cairo_save(cairo);
    if (item->matrix)
        cairo_transform(cairo, item->matrix);
    if (item->kind == WV_ITEM_FIGURE)
        paint_figure(cairo, &item->figure.outline, item->figure.paint);
    else if (item->kind == WV_ITEM_TEXT)
        wv_paint_text(cairo, &painter->layout, font, item);
    else if (item->kind == WV_ITEM_IMAGE)
        set_image(cairo, wv_surface_from_image(&item->image.pixels), item->image.box);
    else if (item->kind == WV_ITEM_STAMP && painter->recordings)
        set_recording(painter, &item->stamp.source->drawing, stamp_box(item));
    else if (item->kind == WV_ITEM_STAMP)
        set_stamp_pixels(cairo, item);
    if (item->kind == WV_ITEM_IMAGE || item->kind == WV_ITEM_STAMP)
        cairo_paint_with_alpha(cairo, 1.0 - item->transparency);
    cairo_restore(cairo);
}

void wv_painter_paint(wv_painter *painter, const wv_drawing *drawing)
{
    const wv_item *items = drawing->items.items;
    wv_box visible;
    cairo_clip_extents(painter->cairo, &visible.min.x, &visible.min.y, &visible.max.x,
                       &visible.max.y);
    for (int i = 0; i < drawing->items.count;) {
        const wv_figure *clip = items[i].clip;
        cairo_save(painter->cairo);
        if (clip) {
            wv_cairo_add_figure(painter->cairo, clip);
            cairo_clip(painter->cairo);
        }
        for (; i < drawing->items.count && items[i].clip == clip; i++)
            if (wv_boxes_meet(visible, wv_item_reach(&items[i])))
                paint_item(painter, drawing->font, &items[i]);
        cairo_restore(painter->cairo);
    }
}

bool wv_stamp_rasterize(wv_stamp *stamp, double pixels_per_mm, wv_error *error)
{
    wv_vec2 size = wv_scale(stamp->size, pixels_per_mm);
    if (!wv_image_check_size(wv_max(1.0, round(size.x)), wv_max(1.0, round(size.y)), error))
        return false;
    cairo_surface_destroy(stamp->pixels);
    stamp->pixels = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)wv_max(1.0, round(size.x)),
                                               (int)wv_max(1.0, round(size.y)));
    wv_painter painter = wv_painter_start(stamp->pixels, pixels_per_mm);
    wv_painter_paint(&painter, &stamp->drawing);
    cairo_surface_flush(stamp->pixels);
    return wv_painter_end(&painter, error);
}
