#pragma once

#include "page/panels/map/map.h"

/* The credit takes room, so it is read before the map has a size. */
bool wv_credit_basemap(wv_document *document, const char *path, const wv_frame *frame,
                       wv_error *error);
bool wv_read_window_basemap(wv_document *document, const char *path, const wv_frame *frame,
                            wv_map_window *w, wv_error *error);
