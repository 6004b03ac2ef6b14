/* How many pixels a page gets. */
#pragma once

#include "page/panels/document.h"

/* Sets pixels_per_mm for a page that is laid out. Fails for one that is too large to write. */
bool wv_choose_resolution(wv_document *document, wv_error *error);
