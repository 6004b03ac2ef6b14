#include "formats/svg_read.h"

#include "formats/cairo_image.h"

#include <librsvg/rsvg.h>

static bool fail_with(GError *cause, wv_error *error)
{
    wv_error_set(error, WV_ERROR_CONTENT, "cannot read the SVG (%s); export it again, or as PNG",
                 cause ? g_strchomp(cause->message) : "damaged");
    g_clear_error(&cause);
    return false;
}

/* The drawing's own rectangle. Only one that states no size at all is framed by its ink. */
static bool find_frame(RsvgHandle *handle, RsvgRectangle *frame, bool *is_viewport)
{
    gboolean has_view_box = FALSE;
    *is_viewport = true;
    rsvg_handle_get_intrinsic_dimensions(handle, NULL, NULL, NULL, NULL, &has_view_box, frame);
    double width = 0.0, height = 0.0;
    if (rsvg_handle_get_intrinsic_size_in_pixels(handle, &width, &height)) {
        *frame = (RsvgRectangle){0, 0, width, height};
    } else if (has_view_box) {
        frame->x = frame->y = 0.0;
    } else {
        *is_viewport = false;
        if (!rsvg_handle_get_geometry_for_element(handle, NULL, frame, NULL, NULL))
            return false;
    }
    return frame->width > 0.0 && frame->height > 0.0;
}

static bool render(RsvgHandle *handle, int pixels, wv_image *out, wv_error *error)
{
    RsvgRectangle frame = {0};
    bool is_viewport = true;
    rsvg_handle_set_dpi(handle, 96.0);
    if (!find_frame(handle, &frame, &is_viewport))
        return WV_FAIL(error, WV_ERROR_CONTENT, "the SVG has no size; give it a viewBox");
    double scale = pixels / fmax(frame.width, frame.height);
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)fmax(1.0, round(frame.width * scale)),
                                   (int)fmax(1.0, round(frame.height * scale)));
    cairo_t *cairo = cairo_create(surface);
    RsvgRectangle viewport = {0, 0, frame.width * scale, frame.height * scale};
    GError *cause = NULL;
    bool ok = is_viewport ? rsvg_handle_render_document(handle, cairo, &viewport, &cause)
                          : rsvg_handle_render_element(handle, cairo, NULL, &viewport, &cause);
    ok = ok ? wv_image_from_surface(surface, out, error) : fail_with(cause, error);
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);
    return ok;
}

bool wv_svg_rasterize(wv_bytes bytes, int pixels, wv_image *out, wv_error *error)
{
    GError *cause = NULL;
    /* Without a base file, librsvg follows data: references only. */
    RsvgHandle *handle = rsvg_handle_new_from_data(bytes.data, bytes.size, &cause);
    if (!handle)
        return fail_with(cause, error);
    bool ok = render(handle, pixels, out, error);
    g_object_unref(handle);
    return ok;
}
