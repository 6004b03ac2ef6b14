#pragma once

#include "page/panels/document.h"

/* Opens the document's dataset, and finds where the rows of its maps are. */
bool wv_open_document_data(wv_document *document, wv_error *error);
