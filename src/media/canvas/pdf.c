#include "media/canvas/pdf.h"

#include "media/formats/cairo_image.h"

#include <cairo-pdf.h>

#define POINTS_PER_MM (72.0 / WV_MM_PER_INCH)

/* The stream remembers a failure, and its owner reports it with the file's name. */
static cairo_status_t write_bytes(void *stream, const unsigned char *bytes, unsigned length)
{
    fwrite(bytes, 1, length, stream);
    return CAIRO_STATUS_SUCCESS;
}

wv_painter wv_pdf_start(FILE *stream, wv_vec2 size, const char *title)
{
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
        write_bytes, stream, size.x * POINTS_PER_MM, size.y * POINTS_PER_MM);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Wavicon");
    /* Without the time of day, the same design gives the same bytes. */
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
    if (title && g_utf8_validate(title, -1, NULL))
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
    wv_painter painter = wv_painter_start(surface, POINTS_PER_MM);
    cairo_surface_destroy(surface);
    return painter;
}

void wv_pdf_end_page(wv_painter *painter)
{
    cairo_show_page(painter->cairo);
}

bool wv_pdf_end(wv_painter *painter, wv_error *error)
{
    cairo_surface_t *surface = cairo_surface_reference(cairo_get_target(painter->cairo));
    bool ok = wv_painter_end(painter, error);
    cairo_surface_finish(surface);
    ok = ok && wv_cairo_check(cairo_surface_status(surface), error);
    cairo_surface_destroy(surface);
    return ok;
}
