/* Words for a page whose design leaves them to its table. */
#pragma once

#include "page/panels/document.h"

/* Titles and units for the columns, before the scales are fitted. */
void wv_find_column_words(wv_document *document);

/* The document's title, subtitle and credit, once its guides are. */
void wv_find_captions(wv_document *document);
