#include "media/formats/cairo_image.h"

#include <assert.h>

static uint32_t *surface_row(cairo_surface_t *surface, int y)
{
    return (uint32_t *)(void *)(cairo_image_surface_get_data(surface) +
                                (ptrdiff_t)y * cairo_image_surface_get_stride(surface));
}

cairo_surface_t *wv_surface_from_image(const wv_image *image)
{
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, image->width, image->height);
    if (cairo_surface_status(surface) != CAIRO_STATUS_SUCCESS)
        return surface;
    cairo_surface_flush(surface);
    for (int y = 0; y < image->height; y++) {
        uint32_t *row = surface_row(surface, y);
        for (int x = 0; x < image->width; x++) {
            const uint8_t *pixel = wv_image_at(image, x, y);
            uint32_t alpha = pixel[WV_ALPHA], packed = alpha;
            for (int c = 0; c < 3; c++)
                packed = packed << 8 | (pixel[c] * alpha + 127) / 255;
            row[x] = packed;
        }
    }
    cairo_surface_mark_dirty(surface);
    return surface;
}

bool wv_image_from_surface(cairo_surface_t *surface, wv_image *out, wv_error *error)
{
    if (!wv_cairo_check(cairo_surface_status(surface), error) ||
        !wv_image_create(out, cairo_image_surface_get_width(surface),
                         cairo_image_surface_get_height(surface), error))
        return false;
    cairo_surface_flush(surface);
    assert(cairo_image_surface_get_format(surface) == CAIRO_FORMAT_ARGB32);
    for (int y = 0; y < out->height; y++) {
        const uint32_t *row = surface_row(surface, y);
        uint8_t *pixel = wv_image_at(out, 0, y);
        for (int x = 0; x < out->width; x++, pixel += 4) {
            uint32_t packed = row[x], alpha = packed >> 24;
            for (int c = 0; c < 3; c++) {
                uint32_t level = packed >> (16 - 8 * c) & 255;
                pixel[c] =
                    (uint8_t)(alpha == 255 || alpha == 0 ? level
                                                         : (level * 255 + alpha / 2) / alpha);
            }
            pixel[WV_ALPHA] = (uint8_t)alpha;
        }
    }
    return true;
}

void wv_cairo_set_color(cairo_t *cairo, wv_color color)
{
    cairo_set_source_rgba(cairo, color[0], color[1], color[2], color[WV_ALPHA]);
}

bool wv_cairo_check(cairo_status_t status, wv_error *error)
{
    if (status == CAIRO_STATUS_NO_MEMORY)
        return WV_FAIL_MEMORY(error);
    return status == CAIRO_STATUS_SUCCESS ||
           WV_FAIL(error, WV_ERROR_BACKEND, "cairo could not draw: %s",
                   cairo_status_to_string(status));
}
