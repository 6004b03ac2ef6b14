/* A design, to the drawings of its pages. */
#pragma once

#include "page/panels/document.h"

/* Binds the design, lays it out, solves its glyphs and draws the backdrop. `out` must stay where
 * it is. Whether it succeeds or not, end it with wv_document_close(). */
bool wv_document_open(const wv_design *design, wv_document_options options, wv_document *out,
                      wv_error *error);
void wv_document_close(wv_document *document);
WV_RELEASES(wv_document_close, wv_document)

/* Replaces the contents of `out` by what a page adds to the backdrop. Threads take turns at it. */
bool wv_document_compose(wv_document *document, int page, wv_drawing *out, wv_error *error);
