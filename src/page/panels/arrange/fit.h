/* A page for its medium: as much as can be in one view, with glyphs as large as have room. */
#pragma once

#include "page/panels/document.h"

/* Measures and arranges a bound document, and sizes the icons that state no size. */
bool wv_fit_to_view(wv_document *document, wv_error *error);

/* The same for a page without a view, whose icons keep their size. */
bool wv_fit_freely(wv_document *document, wv_error *error);
