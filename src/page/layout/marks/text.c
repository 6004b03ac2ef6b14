#include "media/canvas/transform.h"
#include "media/canvas/typeset.h"
#include "page/layout/marks/shape.h"

/* In millimetres. */
#define TEXT_SIZE 3.0
#define LARGEST_TEXT 200.0
#define SMALLEST_TEXT 0.05 /* below a pixel of any medium */

bool wv_compose_text(wv_composer *c, wv_reading *r, wv_mark_shape *shape)
{
    (void)shape;
    wv_text_style style = {.color = wv_color_of(r, WV_KEY_FILL, c->theme->ink),
                           .size = wv_min(wv_number_of(r, WV_KEY_SIZE, TEXT_SIZE), LARGEST_TEXT),
                           .bold = r->node->design->is_bold,
                           .align = WV_ALIGN_CENTRE};
    const char *text = wv_text_of(r, &c->out->arena);
    int first = c->out->items.count;
    if (style.size > SMALLEST_TEXT)
        wv_items_move(
            c->out, first,
            (wv_vec2){0.0, -0.5 * wv_draw_text(c->out, text, style, (wv_vec2){0, 0}, INFINITY)});
    return true;
}
