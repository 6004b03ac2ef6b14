#include "media/canvas/typeset.h"

#include "media/formats/cairo_image.h"

#include <fribidi.h>
#include <pango/pangocairo.h>

#define UNITS 16.0         /* Pango's pixels for each millimetre: it measures small type coarsely */
#define BASELINE 1.0       /* below a line's top, in font sizes */
#define WIDEST_WRAP 1e5    /* millimetres: in Pango's units, not much more fits an int */
#define HALO_TOLERANCE 0.4 /* in pixels of the surface, for flattening a halo */

/* Unhinted, so that text takes the same room at every resolution. */
static PangoLayout *create_layout(void)
{
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(context, options);
    pango_context_set_round_glyph_positions(context, FALSE);
    pango_context_set_language(context, pango_language_from_string("en"));
    PangoLayout *layout = pango_layout_new(context);
    cairo_font_options_destroy(options);
    g_object_unref(context);
    return layout;
}

static PangoLayout *set_text(PangoLayout **layout, const char *font, const char *text,
                             wv_text_style style, double width)
{
    if (!*layout)
        *layout = create_layout();
    char *families = g_strconcat(font ? font : WV_DEFAULT_FONT, ",Noto Sans,sans-serif", NULL);
    char *valid = g_utf8_make_valid(text, -1);
    PangoFontDescription *description = pango_font_description_new();
    pango_font_description_set_family_static(description, families);
    pango_font_description_set_weight(description,
                                      style.bold ? PANGO_WEIGHT_SEMIBOLD : PANGO_WEIGHT_NORMAL);
    pango_font_description_set_absolute_size(description, style.size * UNITS * PANGO_SCALE);
    pango_layout_set_font_description(*layout, description);
    pango_layout_set_wrap(*layout, style.keep_words ? PANGO_WRAP_WORD : PANGO_WRAP_WORD_CHAR);
    pango_layout_set_width(*layout,
                           width < WIDEST_WRAP ? (int)ceil(width * UNITS * PANGO_SCALE) : -1);
    pango_layout_set_text(*layout, valid, -1);
    pango_font_description_free(description);
    g_free(valid);
    g_free(families);
    return *layout;
}

static double line_width(PangoLayoutLine *line)
{
    PangoRectangle extent;
    pango_layout_line_get_extents(line, NULL, &extent);
    return extent.width / (UNITS * PANGO_SCALE);
}

wv_vec2 wv_text_size(wv_drawing *drawing, const char *text, wv_text_style style, double width)
{
    wv_vec2 size = {0, 0};
    if (!text || !*text)
        return size;
    PangoLayout *layout = set_text(&drawing->layout, drawing->font, text, style, width);
    for (GSList *line = pango_layout_get_lines_readonly(layout); line; line = line->next)
        size =
            (wv_vec2){wv_max(size.x, line_width(line->data)), size.y + WV_LINE_HEIGHT * style.size};
    drawing->lacks_characters =
        drawing->lacks_characters || pango_layout_get_unknown_glyphs_count(layout) > 0;
    return size;
}

bool wv_is_right_to_left(const char *text)
{
    for (; *text; text = g_utf8_next_char(text)) {
        FriBidiCharType type = fribidi_get_bidi_type(g_utf8_get_char(text));
        if (FRIBIDI_IS_LETTER(type))
            return FRIBIDI_IS_RTL(type);
    }
    return false;
}

/* A line is set by itself later, and must keep the direction of its paragraph. */
static const char *direction_mark(const PangoLayoutLine *line, const char *text)
{
    bool is_reversed = line->resolved_dir == PANGO_DIRECTION_RTL;
    return is_reversed == wv_is_right_to_left(text) ? "" : is_reversed ? "\u200f" : "\u200e";
}

double wv_draw_text(wv_drawing *drawing, const char *text, wv_text_style style, wv_vec2 top,
                    double width)
{
    double height = wv_text_size(drawing, text, style, width).y;
    if (height == 0.0)
        return 0.0;
    const char *valid = pango_layout_get_text(drawing->layout);
    wv_vec2 at = {top.x, top.y + BASELINE * style.size};
    for (GSList *node = pango_layout_get_lines_readonly(drawing->layout); node; node = node->next) {
        const PangoLayoutLine *line = node->data;
        int length = line->length;
        while (length > 0 && valid[line->start_index + length - 1] == ' ')
            length--;
        const char *own = wv_drawing_format(drawing, "%.*s", length, valid + line->start_index),
                   *mark = direction_mark(line, own);
        own = *mark ? wv_drawing_format(drawing, "%s%s", mark, own) : own;
        wv_drawing_add(drawing, (wv_item){.kind = WV_ITEM_TEXT,
                                          .text = {own, at, style, line_width(node->data)}});
        at.y += WV_LINE_HEIGHT * style.size;
    }
    return height;
}

void wv_paint_text(cairo_t *cairo, PangoLayout **layout, const char *font, const wv_item *item)
{
    wv_text_style style = item->text.style;
    PangoLayoutLine *line =
        pango_layout_get_line_readonly(set_text(layout, font, item->text.line, style, INFINITY), 0);
    cairo_save(cairo);
    cairo_translate(cairo, item->text.at.x - wv_align_share(style.align) * line_width(line),
                    item->text.at.y);
    cairo_scale(cairo, 1.0 / UNITS, 1.0 / UNITS);
    if (style.halo[WV_ALPHA] > 0.0F) {
        cairo_move_to(cairo, 0, 0);
        pango_cairo_layout_line_path(cairo, line);
        wv_cairo_set_color(cairo, style.halo);
        cairo_set_line_width(cairo, WV_HALO_WIDTH * style.size * UNITS);
        cairo_set_tolerance(cairo, HALO_TOLERANCE);
        cairo_stroke(cairo);
    }
    wv_cairo_set_color(cairo, style.color);
    cairo_move_to(cairo, 0, 0);
    pango_cairo_show_layout_line(cairo, line);
    cairo_new_path(cairo);
    cairo_restore(cairo);
}
