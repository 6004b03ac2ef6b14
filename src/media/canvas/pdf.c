#include "media/canvas/pdf.h"

#include "media/formats/cairo_image.h"

#include <cairo-pdf.h>

#define POINTS_PER_MM (72.0 / WV_MM_PER_INCH)
#define LONGEST_SIDE 14400.0 /* units: Acrobat cuts off a larger page (ISO 32000-1, annex C) */
#define PAGE_START "obj\n<< /Type /Page %"

/* The stream remembers a failure, and its owner reports it with the file's name. */
static cairo_status_t write_bytes(void *stream, const unsigned char *bytes, unsigned length)
{
    fwrite(bytes, 1, length, stream);
    return CAIRO_STATUS_SUCCESS;
}

void wv_pdf_start(FILE *stream, wv_vec2 size, const char *title, wv_pdf *out)
{
    *out = (wv_pdf){.stream = stream,
                    .unit = (int)ceil(wv_max(size.x, size.y) * POINTS_PER_MM / LONGEST_SIDE)};
    double scale = POINTS_PER_MM / wv_max_int(out->unit, 1);
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(
        write_bytes, out->unit > 1 ? wv_memory_file_open(&out->draft) : stream, size.x * scale,
        size.y * scale);
    if (out->unit > 1) /* later versions may compress what set_unit() looks for */
        cairo_pdf_surface_restrict_to_version(surface, CAIRO_PDF_VERSION_1_4);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Wavicon");
    /* Without the time of day, the same design gives the same bytes. */
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
    if (title && g_utf8_validate(title, -1, NULL))
        cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
    out->painter = wv_painter_start(surface, scale);
    cairo_surface_destroy(surface);
}

void wv_pdf_end_page(wv_pdf *pdf)
{
    cairo_show_page(pdf->painter.cairo);
    pdf->pages++;
}

/* cairo cannot write a page's UserUnit. It goes in the room of the page's indentation, so that
 * every offset in the file stays true. */
static bool set_unit(char *page, const char *end, int unit)
{
    char entry[32], *out = page;
    int length = snprintf(entry, sizeof entry, "/UserUnit %d", unit);
    for (const char *at = page; at < end; at++)
        if (*at != ' ' || out[-1] != '\n')
            *out++ = *at;
    if (end - out < length)
        return false;
    memset(out, ' ', (size_t)(end - out));
    memcpy(out, entry, (size_t)length);
    return true;
}

static bool write_with_unit(wv_pdf *pdf, wv_error *error)
{
    size_t size = wv_memory_file_bytes(&pdf->draft).size;
    char *bytes = pdf->draft.bytes, *at = bytes, *end = NULL;
    int pages = 0;
    while ((at = memmem(at, size - (size_t)(at - bytes), PAGE_START, strlen(PAGE_START))) &&
           (end = strstr(at, ">>\nendobj")) && set_unit(at + strlen(PAGE_START), end, pdf->unit)) {
        at = end;
        pages++;
    }
    if (pages != pdf->pages)
        return WV_FAIL(error, WV_ERROR_LIMIT,
                       "with this version of cairo, a PDF page has at most 14,400 pt (5,080 mm) on "
                       "a side; make the page smaller, or write SVG");
    bytes[strlen("%PDF-1.")] = '6'; /* the first version with UserUnit */
    fwrite(bytes, 1, size, pdf->stream);
    return true;
}

bool wv_pdf_end(wv_pdf *pdf, wv_error *error)
{
    WV_DEFER(wv_memory_file_free, &pdf->draft);
    cairo_surface_t *surface = cairo_surface_reference(cairo_get_target(pdf->painter.cairo));
    bool ok = wv_painter_end(&pdf->painter, error);
    cairo_surface_finish(surface);
    ok = ok && wv_cairo_check(cairo_surface_status(surface), error);
    cairo_surface_destroy(surface);
    return ok && (pdf->unit <= 1 || write_with_unit(pdf, error));
}
