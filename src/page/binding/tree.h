/* Binds a glyph's design to a table: finds its columns, and fits its scales. */
#pragma once

#include "page/binding/binder.h"

#define WV_MAX_MARKS 5000000 /* on one page */

/* `out` must stay where it is. Whether it succeeds or not, end it with wv_tree_free(). */
bool wv_tree_build(wv_tree_request request, wv_tree *out, wv_error *error);
void wv_tree_free(wv_tree *tree);
