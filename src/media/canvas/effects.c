#include "media/canvas/effects.h"

#include "media/canvas/painter.h"
#include "media/canvas/transform.h"
#include "media/formats/cairo_image.h"

#include <assert.h>
#include <string.h>

#define MOST_PIXELS 2048.0 /* on the longer side of a blurred picture */
#define WIDEST_SIGMA 4.0   /* in pixels: a wider blur needs no finer ones */
#define REACH 12           /* in pixels: SIGMAS_REACHED times that */
#define SIGMAS_REACHED 3.0 /* where the Gaussian is cut off */
#define FAINTEST_SIGMA 0.2 /* in pixels: less would leave them as they are */
#define SPARE_MM 0.1       /* round the picture, past the blur's reach */

static void blur_lines(uint8_t *pixels, int length, int lines, ptrdiff_t step, ptrdiff_t stride,
                       double sigma)
{
    float weights[2 * REACH + 1], total = 0.0F;
    int reach = wv_min_int(REACH, (int)ceil(SIGMAS_REACHED * sigma));
    for (int k = -reach; k <= reach; k++)
        total += weights[k + reach] = (float)exp(-0.5 * k * k / (sigma * sigma));
    wv_color line[(int)MOST_PIXELS + 2 * REACH + 2] = {{0}};
    assert(length + 2 * reach <= WV_COUNT_OF(line));
    for (int l = 0; l < lines; l++, pixels += stride) {
        for (int i = 0; i < length; i++)
            for (int c = 0; c < WV_CHANNELS; c++)
                line[reach + i][c] = pixels[i * step + c];
        for (int i = 0; i < length; i++) {
            wv_color sum = {0};
            for (int k = 0; k <= 2 * reach; k++)
                sum += line[i + k] * weights[k];
            for (int c = 0; c < WV_CHANNELS; c++)
                pixels[i * step + c] = (uint8_t)(sum[c] / total + 0.5F);
        }
    }
}

static void paint_blurred(wv_drawing *drawing, int first, wv_box box, wv_blur_request request,
                          wv_image *out)
{
    wv_vec2 size = wv_box_size(box);
    double scale = wv_min(wv_min(request.pixels_per_mm, WIDEST_SIGMA / request.sigma),
                          MOST_PIXELS / wv_max(size.x, size.y));
    int width = (int)wv_max(1.0, ceil(size.x * scale)),
        height = (int)wv_max(1.0, ceil(size.y * scale));
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    WV_DEFER(cairo_surface_destroy, surface);
    wv_painter painter = wv_painter_start(surface, 1.0);
    cairo_scale(painter.cairo, width / size.x, height / size.y);
    cairo_translate(painter.cairo, -box.min.x, -box.min.y);
    wv_painter_paint(&painter, &(wv_drawing){.items = {drawing->items.items + first,
                                                       drawing->items.count - first, 0},
                                             .font = drawing->font});
    if (request.is_shadow) {
        wv_cairo_set_color(painter.cairo, request.color);
        cairo_set_operator(painter.cairo, CAIRO_OPERATOR_IN);
        cairo_paint(painter.cairo);
    }
    if (!wv_painter_end(&painter, NULL)) /* nothing else can fail on a picture of this size */
        wv_out_of_memory();
    cairo_surface_flush(surface);
    if (request.sigma * scale > FAINTEST_SIGMA) {
        int stride = cairo_image_surface_get_stride(surface);
        blur_lines(cairo_image_surface_get_data(surface), width, height, 4, stride,
                   request.sigma * scale);
        blur_lines(cairo_image_surface_get_data(surface), height, width, stride, 4,
                   request.sigma * scale);
    }
    wv_image image = {0};
    WV_DEFER(wv_image_release, &image);
    if (!wv_image_from_surface(surface, &image, NULL))
        wv_out_of_memory();
    *out = (wv_image){width, height,
                      WV_COPY(&drawing->arena, uint8_t, image.pixels, 4 * width * height)};
}

void wv_items_blur(wv_drawing *drawing, int first, wv_blur_request request)
{
    wv_box box = wv_box_grown(wv_items_extent(drawing, first, true),
                              SIGMAS_REACHED * request.sigma + SPARE_MM);
    if (!(box.min.x < box.max.x))
        return;
    wv_item picture = {
        .kind = WV_ITEM_IMAGE, .is_effect = true, .image.box = wv_box_moved(box, request.offset)};
    if (request.pixels_per_mm > 0.0)
        paint_blurred(drawing, first, box, request, &picture.image.pixels);
    if (!request.is_shadow) { /* an unpainted box stays for the layout */
        wv_figure place = wv_figure_of_box(drawing, wv_items_extent(drawing, first, false));
        drawing->items.count = first;
        wv_draw_figure(drawing, place, (wv_paint){0});
    }
    wv_drawing_add(drawing, picture);
    wv_items_lower_last(drawing, first);
}
