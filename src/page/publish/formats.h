/* A document's pages in each format. */
#pragma once

#include "page/publish/writer.h"

/* PDF and HTML take any number of pages, and the others one. */
bool wv_write_pages(wv_writer *writer, int first, int count, FILE *stream, wv_error *error);
