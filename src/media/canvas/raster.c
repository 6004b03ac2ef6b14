#include "media/canvas/raster.h"

#include "media/canvas/painter.h"
#include "media/formats/cairo_image.h"
#include "media/formats/jpeg_write.h"
#include "media/formats/png_write.h"

#define BAND_ROWS 1024             /* fixed, so that the pixels do not depend on the threads */
#define FEWEST_ITEMS_FOR_BANDS 300 /* each thread first loads its fonts */

bool wv_raster_create(wv_vec2 size, double pixels_per_mm, cairo_surface_t **out, wv_error *error)
{
    double width = wv_max(1.0, round(size.x * pixels_per_mm)),
           height = wv_max(1.0, round(size.y * pixels_per_mm));
    if (!wv_image_check_size(width, height, error))
        return false;
    *out = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)width, (int)height);
    return wv_cairo_check(cairo_surface_status(*out), error);
}

static bool paint_band(cairo_surface_t *surface, int top, int rows, double pixels_per_mm,
                       const wv_drawing *drawing, wv_error *error)
{
    int stride = cairo_image_surface_get_stride(surface);
    cairo_surface_t *band = cairo_image_surface_create_for_data(
        cairo_image_surface_get_data(surface) + (ptrdiff_t)top * stride,
        cairo_image_surface_get_format(surface), cairo_image_surface_get_width(surface), rows,
        stride);
    wv_painter painter = wv_painter_start(band, pixels_per_mm);
    cairo_translate(painter.cairo, 0.0, -top / pixels_per_mm);
    wv_painter_paint(&painter, drawing);
    bool ok = wv_painter_end(&painter, error);
    cairo_surface_destroy(band);
    return ok;
}

typedef struct bands {
    cairo_surface_t *surface;
    int rows; /* in each but the last */
    double pixels_per_mm;
    const wv_drawing *drawing;
} bands;

static bool paint_nth_band(void *context, int index, int thread, wv_error *error)
{
    (void)thread;
    const bands *b = context;
    int top = index * b->rows, left = cairo_image_surface_get_height(b->surface) - top;
    return paint_band(b->surface, top, wv_min_int(b->rows, left), b->pixels_per_mm, b->drawing,
                      error);
}

bool wv_raster_paint(cairo_surface_t *surface, double pixels_per_mm, const wv_drawing *drawing,
                     int threads, wv_error *error)
{
    int height = cairo_image_surface_get_height(surface),
        rows = drawing->items.count < FEWEST_ITEMS_FOR_BANDS ? height : BAND_ROWS;
    return wv_stage_run_each(paint_nth_band, &(bands){surface, rows, pixels_per_mm, drawing},
                             (height + rows - 1) / rows, threads, error);
}

void wv_raster_encode(wv_arena *scratch, cairo_surface_t *surface, double pixels_per_mm,
                      bool as_jpeg, FILE *stream)
{
    wv_image image = {cairo_image_surface_get_width(surface),
                      cairo_image_surface_get_height(surface),
                      cairo_image_surface_get_data(surface)};
    if (as_jpeg)
        wv_jpeg_encode(scratch, &image, pixels_per_mm, stream);
    else
        wv_png_encode(scratch, &image, true, pixels_per_mm, stream);
}
