#include "page/panels/kinds/axes.h"

#include "media/canvas/typeset.h"

/* In millimetres. */
#define TICK_GAP 1.5     /* from the frame to the ticks' labels */
#define WIDEST_TICK 30.0 /* at which a label wraps, before the theme's text scale */
#define TICK_LENGTH 0.8
#define LABEL_CLEARANCE 1.5 /* between labels in a line; a nearer one is left out */
#define Y_TITLE_GAP 2.5     /* above the frame */
#define X_TITLE_GAP 0.5     /* below the ticks' labels */
#define X_TITLE_ROOM 1.0    /* kept for that gap and one below the title */
#define LOWEST_PLOT 10.0
#define LINE_WIDTH 0.2

static double widest_tick(const wv_document *document)
{
    return document->theme.text_scale * WIDEST_TICK;
}

static double share_of(const wv_scale_fit *fit, wv_mark mark)
{
    return fit->class_count ? (mark + 0.5) / fit->class_count : mark;
}

wv_vec2 wv_axes_point(const wv_axes *axes, wv_mark x, wv_mark y)
{
    wv_vec2 size = wv_box_size(axes->plot);
    return (wv_vec2){axes->plot.min.x + share_of(&axes->fits[0], x) * size.x,
                     axes->plot.max.y - share_of(&axes->fits[1], y) * size.y};
}

static wv_vec2 largest_tick(wv_document *document, const wv_scale_fit *fit)
{
    wv_vec2 largest = {0, 0};
    for (int i = 0; i < fit->guide.count; i++) {
        wv_vec2 size = wv_text_size(&document->scratch, fit->guide.items[i].label,
                                    wv_theme_text(&document->theme, WV_NOTE, WV_ALIGN_LEFT),
                                    widest_tick(document));
        largest = (wv_vec2){wv_max(largest.x, size.x), wv_max(largest.y, size.y)};
    }
    return largest;
}

void wv_axes_arrange(wv_document *document, wv_axes *axes, wv_box *box, double height,
                     wv_vec2 inset)
{
    wv_text_style title = wv_theme_text(&document->theme, WV_LEGEND_TITLE, WV_ALIGN_LEFT);
    wv_vec2 below = largest_tick(document, &axes->fits[0]);
    double left = box->min.x + wv_max(largest_tick(document, &axes->fits[1]).x + TICK_GAP,
                                      0.5 * below.x - inset.x),
           right = box->max.x - wv_max(0.0, 0.5 * below.x - inset.x);
    double top = box->min.y +
                 wv_text_size(&document->scratch, axes->titles[1], title, right - left).y +
                 Y_TITLE_GAP;
    axes->frame = (wv_box){{left, top}, {right, top + wv_max(height, 2.0 * inset.y + LOWEST_PLOT)}};
    axes->plot = (wv_box){wv_add(axes->frame.min, inset), wv_sub(axes->frame.max, inset)};
    box->max.y = axes->frame.max.y + TICK_GAP + below.y +
                 wv_text_size(&document->scratch, axes->titles[0], title, right - left).y +
                 X_TITLE_ROOM;
}

void wv_axes_draw(const wv_document *document, const wv_axes *axes, bool with_columns,
                  wv_drawing *out)
{
    const wv_theme *theme = &document->theme;
    wv_box frame = axes->frame;
    double free_from = -INFINITY, bottom = frame.max.y + TICK_GAP, width = wv_box_size(frame).x,
           last_y = INFINITY;
    for (int i = 0; i < axes->fits[1].guide.count; i++) {
        const wv_guide_entry *tick = &axes->fits[1].guide.items[i];
        wv_text_style style = wv_theme_text(theme, WV_NOTE, WV_ALIGN_RIGHT);
        double y = wv_axes_point(axes, 0.0, tick->mark).y,
               height = wv_text_size(out, tick->label, style, widest_tick(document)).y;
        wv_draw_line(out, (wv_vec2){frame.min.x, y}, (wv_vec2){frame.max.x, y}, theme->rule,
                     LINE_WIDTH);
        if (fabs(last_y - y) >= height)
            wv_draw_text(out, tick->label, style,
                         (wv_vec2){frame.min.x - TICK_GAP, (last_y = y) - 0.5 * height},
                         widest_tick(document));
    }
    for (int i = 0; i < axes->fits[0].guide.count; i++) {
        const wv_guide_entry *tick = &axes->fits[0].guide.items[i];
        wv_text_style style = wv_theme_text(theme, WV_NOTE, WV_ALIGN_CENTRE);
        wv_vec2 size = wv_text_size(out, tick->label, style, widest_tick(document)),
                top = {wv_axes_point(axes, tick->mark, 0.0).x, frame.max.y + TICK_GAP};
        wv_draw_line(out, (wv_vec2){top.x, with_columns ? frame.min.y : frame.max.y},
                     (wv_vec2){top.x, frame.max.y + TICK_LENGTH},
                     with_columns ? theme->rule : theme->border, LINE_WIDTH);
        if (fabs(top.x - free_from) < size.x + LABEL_CLEARANCE) /* it would touch the last */
            continue;
        bottom = wv_max(bottom,
                        top.y + wv_draw_text(out, tick->label, style, top, widest_tick(document)));
        free_from = top.x;
    }
    wv_draw_line(out, (wv_vec2){frame.min.x, frame.max.y}, frame.max, theme->border, LINE_WIDTH);
    wv_text_style title = wv_theme_text(theme, WV_LEGEND_TITLE, WV_ALIGN_LEFT);
    wv_draw_text(out, axes->titles[1], title,
                 (wv_vec2){frame.min.x, frame.min.y - Y_TITLE_GAP -
                                            wv_text_size(out, axes->titles[1], title, width).y},
                 width);
    wv_draw_text(out, axes->titles[0], wv_theme_text(theme, WV_LEGEND_TITLE, WV_ALIGN_RIGHT),
                 (wv_vec2){frame.max.x, bottom + X_TITLE_GAP}, width);
}
