/* What the formats share in writing a document's pages. */
#pragma once

#include "page/panels/pages.h"

/* The command line and the studio list their names in this order, and take the index. */
typedef enum wv_page_format {
    WV_PAGE_PNG,
    WV_PAGE_SVG,
    WV_PAGE_PDF,
    WV_PAGE_HTML,
    WV_PAGE_JPEG
} wv_page_format;

static inline bool wv_is_raster(wv_page_format format)
{
    return format == WV_PAGE_PNG || format == WV_PAGE_JPEG;
}

static inline const wv_medium *wv_usual_medium(wv_page_format format)
{
    return format == WV_PAGE_PDF ? &wv_print : &wv_screen;
}

static inline bool wv_holds_many_pages(wv_page_format format)
{
    return format == WV_PAGE_PDF || format == WV_PAGE_HTML;
}

/* One thread's means to write pages. Starts with the fields above `drawing` set, and the rest zero.
 */
typedef struct wv_writer {
    wv_document *document;
    wv_page_format format;
    int threads;               /* for painting one page */
    cairo_surface_t *backdrop; /* painted once for many raster pages; or NULL */

    wv_drawing drawing;
    cairo_surface_t *surface;
    wv_arena scratch;
} wv_writer;

void wv_writer_free(wv_writer *writer);
WV_RELEASES(wv_writer_free, wv_writer)

/* Leaves the page in writer->surface. */
bool wv_paint_page(wv_writer *writer, int page, wv_error *error);

/* Leaves what the page adds to the backdrop in writer->drawing. Threads take turns at it. */
bool wv_compose_page(wv_writer *writer, int page, wv_error *error);

/* For a page; it lives in `arena`. */
const char *wv_page_title(wv_arena *arena, const wv_document *document, int page);
const char *wv_page_description(wv_arena *arena, const wv_document *document, int page);
