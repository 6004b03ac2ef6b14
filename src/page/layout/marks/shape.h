/* What marks share: their size, and painting their outline. */
#pragma once

#include "page/layout/composer.h"

#define WV_MOST_CORNERS 1000 /* or cycles of a wave, since data may ask for any number */

/* From "size", "width" and "height". A negative length sets the shape's mirror.
 * `usual_width` 0 is the size, and the usual height is `aspect` times the size. */
wv_vec2 wv_size_of_mark(wv_reading *reading, double usual_width, double aspect,
                        wv_mark_shape *shape);

void wv_add_to_shape(wv_composer *composer, wv_mark_shape *shape, wv_vec2_list path, bool curved,
                     bool closed);

/* Fills and strokes the shape's figure. With a channel, it is solved as a glyph. */
bool wv_paint_shape(wv_composer *composer, wv_reading *reading, const wv_mark_shape *shape);

/* Fills in the rest of the request from the node. */
bool wv_add_stamp(wv_composer *composer, wv_reading *reading, wv_stamp_request request,
                  wv_vec2 centre);
