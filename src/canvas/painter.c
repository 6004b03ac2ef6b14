#include "canvas/painter.h"

#include "canvas/typeset.h"
#include "formats/cairo_image.h"

/* Recordings keep coordinates to 1/256 of a unit, so they get small units. */
#define RECORDING_SCALE 32.0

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
    cairo_set_line_cap(painter.cairo, CAIRO_LINE_CAP_ROUND);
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

static void paint_figure(cairo_t *cairo, const wv_figure *outline, wv_paint paint)
{
    wv_cairo_add_figure(cairo, outline);
    if (paint.fill[WV_ALPHA] > 0.0F) {
        wv_cairo_set_color(cairo, paint.fill);
        cairo_fill_preserve(cairo);
    }
    if (paint.stroke[WV_ALPHA] > 0.0F) {
        wv_cairo_set_color(cairo, paint.stroke);
        cairo_set_line_width(cairo, paint.width);
        cairo_stroke_preserve(cairo);
    }
    cairo_new_path(cairo);
}

static void paint_image(cairo_t *cairo, const wv_image *image, wv_box box)
{
    cairo_surface_t *surface = wv_surface_from_image(image);
    wv_vec2 size = wv_box_size(box);
    cairo_translate(cairo, box.min.x, box.min.y);
    cairo_scale(cairo, size.x / image->width, size.y / image->height);
    cairo_set_source_surface(cairo, surface, 0, 0);
    cairo_paint(cairo);
    cairo_surface_destroy(surface);
}

/* Threads share the pixels, but each needs its own surface over them. */
static void copy_stamp(const wv_painter *painter, const wv_stamp *stamp, wv_vec2 centre)
{
    int width = cairo_image_surface_get_width(stamp->pixels),
        height = cairo_image_surface_get_height(stamp->pixels);
    cairo_surface_t *view = cairo_image_surface_create_for_data(
        cairo_image_surface_get_data(stamp->pixels), CAIRO_FORMAT_ARGB32, width, height,
        cairo_image_surface_get_stride(stamp->pixels));
    cairo_identity_matrix(painter->cairo);
    cairo_set_source_surface(painter->cairo, view, round(centre.x * painter->scale - 0.5 * width),
                             round(centre.y * painter->scale - 0.5 * height));
    cairo_paint(painter->cairo);
    cairo_surface_destroy(view);
}

static void replay_stamp(const wv_painter *painter, const wv_stamp *stamp, wv_vec2 centre)
{
    cairo_surface_t *recording = g_hash_table_lookup(painter->recordings, stamp);
    if (!recording) {
        recording = cairo_recording_surface_create(
            CAIRO_CONTENT_COLOR_ALPHA,
            &(cairo_rectangle_t){0, 0, ceil(stamp->size.x * RECORDING_SCALE),
                                 ceil(stamp->size.y * RECORDING_SCALE)});
        wv_painter recorder = wv_painter_start(recording, RECORDING_SCALE);
        wv_painter_paint(&recorder, &stamp->drawing);
        wv_painter_end(&recorder, NULL); /* an error stays with the surface, and passes on below */
        g_hash_table_insert(painter->recordings, (void *)stamp, recording);
    }
    cairo_translate(painter->cairo, centre.x - 0.5 * stamp->size.x, centre.y - 0.5 * stamp->size.y);
    cairo_scale(painter->cairo, 1.0 / RECORDING_SCALE, 1.0 / RECORDING_SCALE);
    cairo_set_source_surface(painter->cairo, recording, 0, 0);
    cairo_paint(painter->cairo);
}

static void paint_item(wv_painter *painter, const char *font, const wv_item *item)
{
    cairo_save(painter->cairo);
    if (item->kind == WV_ITEM_FIGURE)
        paint_figure(painter->cairo, &item->figure.outline, item->figure.paint);
    else if (item->kind == WV_ITEM_TEXT)
        wv_paint_text(painter->cairo, &painter->layout, font, item);
    else if (item->kind == WV_ITEM_IMAGE)
        paint_image(painter->cairo, &item->image.pixels, item->image.box);
    else
        (painter->recordings ? replay_stamp : copy_stamp)(painter, item->stamp.source,
                                                          item->stamp.centre);
    cairo_restore(painter->cairo);
}

void wv_painter_paint(wv_painter *painter, const wv_drawing *drawing)
{
    const wv_item *items = drawing->items.items;
    for (int i = 0; i < drawing->items.count;) {
        const wv_figure *clip = items[i].clip;
        cairo_save(painter->cairo);
        if (clip) {
            wv_cairo_add_figure(painter->cairo, clip);
            cairo_clip(painter->cairo);
        }
        for (; i < drawing->items.count && items[i].clip == clip; i++)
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
