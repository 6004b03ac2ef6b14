/* Text in any script, measured and broken into lines by Pango. It is never read as markup. */
#pragma once

#include "media/canvas/drawing.h"

#define WV_DEFAULT_FONT "Inter"
#define WV_LINE_HEIGHT 1.28 /* in font sizes */
#define WV_HALO_WIDTH 0.26  /* likewise; half of it shows */

/* The room that `text` takes when it wraps at `width`; none for NULL or "". */
wv_vec2 wv_text_size(wv_drawing *drawing, const char *text, wv_text_style style, double width);

/* `top` is on the block's upper edge, at the side or centre that the style aligns to.
 * Returns the block's height. */
double wv_draw_text(wv_drawing *drawing, const char *text, wv_text_style style, wv_vec2 top,
                    double width);

/* Paints a text item. Pango's objects belong to one thread, so `*layout`, which starts as NULL
 * and ends with g_object_unref(), is the painter's own. */
void wv_paint_text(cairo_t *cairo, PangoLayout **layout, const char *font, const wv_item *item);

/* By its first letter, as Unicode finds the direction of a paragraph. Takes valid UTF-8. */
bool wv_is_right_to_left(const char *text);
