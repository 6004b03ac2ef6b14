/* Drawings as the pages of a PDF file. */
#pragma once

#include "media/canvas/painter.h"
#include "media/files/file.h"

typedef struct wv_pdf {
    wv_painter painter;
    FILE *stream;
    int pages, unit;      /* in points: more than 1 for a page that is too long otherwise */
    wv_memory_file draft; /* of such a file */
} wv_pdf;

/* For pages of `size` millimetres; `title` may be NULL. */
void wv_pdf_start(FILE *stream, wv_vec2 size, const char *title, wv_pdf *out);
void wv_pdf_end_page(wv_pdf *pdf);
bool wv_pdf_end(wv_pdf *pdf, wv_error *error);
