/* Drawings as the pages of a PDF file. */
#pragma once

#include "media/canvas/painter.h"

#include <stdio.h>

/* A painter for pages of `size` millimetres; `title` may be NULL. */
wv_painter wv_pdf_start(FILE *stream, wv_vec2 size, const char *title);
void wv_pdf_end_page(wv_painter *painter);
bool wv_pdf_end(wv_painter *painter, wv_error *error);
