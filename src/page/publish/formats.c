#include "page/publish/formats.h"

#include "media/canvas/pdf.h"
#include "media/canvas/raster.h"
#include "media/canvas/svg.h"
#include "page/publish/html.h"

#include <assert.h>

static bool write_svg(wv_writer *writer, int page, FILE *stream, wv_error *error)
{
    const wv_document *document = writer->document;
    if (!wv_compose_page(writer, page, error))
        return false;
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n", stream);
    wv_svg svg = wv_svg_start(stream, document->size, document->design->font,
                              wv_page_title(&writer->scratch, document, page),
                              wv_page_description(&writer->scratch, document, page));
    WV_UNDO(wv_svg_release, &svg);
    wv_svg_add(&svg, &document->backdrop);
    wv_svg_add(&svg, &writer->drawing);
    wv_svg_end(&svg);
    return true;
}

static bool write_pdf(wv_writer *writer, int first, int count, FILE *stream, wv_error *error)
{
    const wv_document *document = writer->document;
    wv_pdf pdf;
    wv_pdf_start(stream, document->size, wv_page_title(&writer->scratch, document, first), &pdf);
    bool ok = true;
    for (int page = first; page < first + count && (ok = wv_compose_page(writer, page, error));
         page++) {
        if (count > 1)
            wv_painter_paint_shared(&pdf.painter, &document->backdrop, document->size);
        else
            wv_painter_paint(&pdf.painter, &document->backdrop);
        wv_painter_paint(&pdf.painter, &writer->drawing);
        wv_pdf_end_page(&pdf);
    }
    return wv_pdf_end(&pdf, ok ? error : NULL) && ok;
}

bool wv_write_pages(wv_writer *writer, int first, int count, FILE *stream, wv_error *error)
{
    assert(first >= 0 && count > 0 && first + count <= writer->document->dataset.page_count);
    assert(count == 1 || wv_holds_many_pages(writer->format));
    wv_arena_reset(&writer->scratch);
    switch (writer->format) {
    case WV_PAGE_SVG:
        return write_svg(writer, first, stream, error);
    case WV_PAGE_PDF:
        return write_pdf(writer, first, count, stream, error);
    case WV_PAGE_HTML:
        return wv_write_html(writer, first, count, stream, error);
    default:
        if (!wv_paint_page(writer, first, error))
            return false;
        wv_raster_encode(&writer->scratch, writer->surface, writer->document->pixels_per_mm,
                         writer->format == WV_PAGE_JPEG, stream);
        return true;
    }
}
