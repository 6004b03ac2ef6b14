/* The page from top to bottom: its titles, rows of panels, shared legends, and credits. */
#include "page/document.h"

#include "canvas/typeset.h"
#include "page/legend.h"

#define COLUMN_GAP 12.0
#define ROW_GAP 8.0
#define LEGEND_GAP 4.0
#define WIDEST_USUAL 260.0
#define NARROWEST_TEXT 125.0

typedef struct arranger {
    wv_document *document;
    int columns;
    double column_width, width, margin;
    bool failed;
} arranger;

/* Returns the height that it takes on the page where it is longest. */
static double add_caption(arranger *a, const char *text, wv_text_role role, wv_vec2 top,
                          double width)
{
    wv_document *document = a->document;
    wv_caption caption = {text, wv_theme_text(&document->theme, role, WV_ALIGN_LEFT), top, width};
    caption.style.size *= wv_clamp(width / WIDEST_USUAL, 1.0, 2.0); /* a poster is read from afar */
    double height = 0.0;
    for (int page = 0; text && page < (strchr(text, '{') ? document->dataset.page_count : 1);
         page++) {
        wv_drawing_clear(&document->scratch);
        height =
            wv_max(height, wv_text_size(&document->scratch,
                                        wv_dataset_fill_in(&document->scratch.arena,
                                                           &document->dataset, text, page, NULL),
                                        caption.style, width)
                               .y);
    }
    a->failed =
        a->failed || (height > 0.0 && !WV_PUSH(&document->arena, &document->captions, caption));
    return height;
}

static void add_rule(arranger *a, double x, double y, double width)
{
    a->failed = a->failed || !WV_PUSH(&a->document->arena, &a->document->rules,
                                      (wv_box){{x, y}, {x + width, y}});
}

static int span_of(const arranger *a, const wv_panel *panel)
{
    return wv_min_int(panel->design->span, a->columns);
}
static double width_of(const arranger *a, int span)
{
    return span * a->column_width + (span - 1) * COLUMN_GAP;
}
static bool has_own_legend(const wv_panel *panel)
{
    return panel->guide && panel->guide->panels.count == 1;
}

static void choose_widths(arranger *a)
{
    const wv_document *document = a->document;
    const wv_design *design = document->design;
    a->columns = design->columns ? design->columns : design->panels.count > 1 ? 2 : 1;
    double gaps = (a->columns - 1) * COLUMN_GAP,
           natural = design->title || design->subtitle || design->credit
                         ? (NARROWEST_TEXT - gaps) / a->columns
                         : 0.0,
           least = 0.1;
    for (const wv_panel *panel = document->panels.items; panel != WV_END(document->panels);
         panel++) {
        int span = span_of(a, panel);
        const wv_guide *guide = panel->guide ? panel->guide : &(wv_guide){0};
        natural = wv_max(
            natural,
            (wv_max(panel->natural_width, guide->natural_width) - (span - 1) * COLUMN_GAP) / span);
        least = wv_max(least,
                       (wv_max(panel->least_width, guide->least_width) - (span - 1) * COLUMN_GAP) /
                           span);
    }
    a->column_width = design->width > 0.0 ? (design->width - 2.0 * a->margin - gaps) / a->columns
                                          : wv_max(natural, least);
    if (a->column_width < least - 1e-9) {
        a->column_width = least;
        wv_warn(document->options.warnings,
                "the page is %.0f mm wide, not %g, since its glyphs need that; use smaller glyphs "
                "or fewer columns",
                width_of(a, a->columns) + 2.0 * a->margin, design->width);
    }
    a->width = width_of(a, a->columns);
}

/* The panels of a row start level, and so do their legends. Moves *y to below them. */
static bool arrange_row(arranger *a, wv_panel *panels, int count, double *y, wv_error *error)
{
    double x = a->margin, top = *y;
    for (wv_panel *panel = panels; panel < panels + count; panel++) {
        double width = width_of(a, span_of(a, panel)),
               below =
                   *y + add_caption(a, panel->design->title, WV_HEADING, (wv_vec2){x, *y}, width);
        below += add_caption(a, panel->design->subtitle, WV_PANEL_NOTE, (wv_vec2){x, below}, width);
        top = wv_max(top, below > *y ? below + 2.0 : below);
        panel->box = (wv_box){{x, 0.0}, {x + width, 0.0}};
        x += width + COLUMN_GAP;
    }
    double bottom = top;
    for (wv_panel *panel = panels; panel < panels + count; panel++) {
        panel->box.min.y = top;
        if (!panel->kind->arrange(a->document, panel, error))
            return false;
        bottom = wv_max(bottom, panel->box.max.y);
    }
    *y = bottom;
    for (wv_panel *panel = panels; panel < panels + count; panel++)
        if (has_own_legend(panel) && panel->guide->blocks.count > 0)
            *y = wv_max(*y, wv_legend_arrange(a->document, panel->guide,
                                              (wv_vec2){panel->box.min.x, bottom + LEGEND_GAP},
                                              wv_box_size(panel->box).x));
    return true;
}

static bool arrange_panels(arranger *a, double *y, wv_error *error)
{
    wv_document *document = a->document;
    for (int first = 0, end = 0; first < document->panels.count; first = end) {
        for (int used = 0; end < document->panels.count &&
                           used + span_of(a, &document->panels.items[end]) <= a->columns;
             end++)
            used += span_of(a, &document->panels.items[end]);
        if (first > 0) {
            add_rule(a, a->margin, *y + 0.5 * ROW_GAP, a->width);
            *y += ROW_GAP;
        }
        if (!arrange_row(a, document->panels.items + first, end - first, y, error))
            return false;
        for (const wv_panel *panel = document->panels.items + first;
             panel < document->panels.items + end; panel++) {
            wv_guide *guide = panel->guide;
            if (guide && !has_own_legend(panel) && guide->blocks.count > 0 &&
                guide->panels.items[guide->panels.count - 1] == panel)
                *y = wv_legend_arrange(document, guide, (wv_vec2){a->margin, *y + LEGEND_GAP},
                                       a->width);
        }
    }
    return true;
}

bool wv_document_arrange(wv_document *document, wv_error *error)
{
    arranger a = {.document = document, .margin = document->design->margin};
    const wv_design *design = document->design;
    choose_widths(&a);
    double y =
        a.margin + add_caption(&a, design->title, WV_TITLE, (wv_vec2){a.margin, a.margin}, a.width);
    y += add_caption(&a, design->subtitle, WV_SUBTITLE, (wv_vec2){a.margin, y}, a.width);
    y += y > a.margin ? 5.0 : 0.0;
    if (!arrange_panels(&a, &y, error))
        return false;
    if ((design->credit && *design->credit) || document->credits.count > 0) {
        add_rule(&a, a.margin, y += 4.0, a.width);
        y += 2.0;
        y += add_caption(&a, design->credit, WV_NOTE, (wv_vec2){a.margin, y}, a.width);
        for (int i = 0; i < document->credits.count; i++)
            y += add_caption(&a, document->credits.items[i], WV_NOTE, (wv_vec2){a.margin, y},
                             a.width);
    }
    document->size = (wv_vec2){a.width + 2.0 * a.margin, y + a.margin};
    return !a.failed || WV_FAIL_MEMORY(error);
}
