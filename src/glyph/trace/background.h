/* What becomes of an opaque picture's background, once it is divided into regions. */
#pragma once

#include "core/base/text.h"
#include "glyph/trace/segmentation.h"

/* Counts the pixels of background that the drawing encloses. With `keep`, they become a region. */
void wv_find_enclosed_background(wv_arena *arena, wv_segmentation *s, bool keep, int *area);

/* Whether a colour is white or nearly so, and thus more likely paper than part of the icon. */
bool wv_is_paper(wv_color color);

/* Warns where removing the background may have been a mistake, or could not be done as asked. */
void wv_warn_of_background(const wv_picture *picture, wv_background asked, int enclosed_area,
                           wv_warnings *warnings);
