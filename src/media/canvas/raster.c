#include "media/canvas/raster.h"

#include "media/canvas/painter.h"
#include "media/formats/cairo_image.h"
#include "media/formats/png_write.h"

#define BAND_ROWS 1024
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
        cairo_image_surface_get_data(surface) + (ptrdiff_t)top * stride, CAIRO_FORMAT_RGB24,
        cairo_image_surface_get_width(surface), rows, stride);
    wv_painter painter = wv_painter_start(band, pixels_per_mm);
    cairo_translate(painter.cairo, 0.0, -top / pixels_per_mm);
    wv_painter_paint(&painter, drawing);
    bool ok = wv_painter_end(&painter, error);
    cairo_surface_destroy(band);
    return ok;
}

bool wv_raster_paint(cairo_surface_t *surface, double pixels_per_mm, const wv_drawing *drawing,
                     int threads, wv_error *error)
{
    int height = cairo_image_surface_get_height(surface),
        rows = drawing->items.count < FEWEST_ITEMS_FOR_BANDS ? height : BAND_ROWS;
    bool ok = true;
#pragma omp parallel for schedule(dynamic) num_threads(threads) if (rows < height && threads > 1)
    for (int top = 0; top < height; top += rows) {
        wv_error cause;
        if (!paint_band(surface, top, wv_min_int(rows, height - top), pixels_per_mm, drawing,
                        &cause)) {
#pragma omp critical(wv_raster_error)
            ok = WV_FAIL(error, cause.status, "%s", cause.message);
        }
    }
    return ok;
}

bool wv_raster_encode(wv_arena *scratch, cairo_surface_t *surface, double pixels_per_mm,
                      FILE *stream, wv_error *error)
{
    wv_image image = {cairo_image_surface_get_width(surface),
                      cairo_image_surface_get_height(surface),
                      cairo_image_surface_get_data(surface)};
    return wv_png_encode(scratch, &image, true, pixels_per_mm, stream) || WV_FAIL_MEMORY(error);
}
