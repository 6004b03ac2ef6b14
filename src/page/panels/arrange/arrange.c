/* A page without a view, from top to bottom: titles, rows of panels, shared legends, credits. */
#include "page/panels/arrange/arrange.h"

#include "page/panels/arrange/captions.h"
#include "page/panels/legend/legend.h"

#include <assert.h>

#define USUAL_COLUMNS 2 /* of a page with several panels */

typedef struct arranger {
    wv_document *document;
    int columns;
    double column_width, width, margin;
} arranger;

static int span_of(const arranger *a, const wv_panel *panel)
{
    return wv_min_int(panel->design->span, a->columns);
}
static double width_of(const arranger *a, int span)
{
    return span * a->column_width + (span - 1) * WV_COLUMN_GAP;
}
static bool has_own_legend(const wv_panel *panel)
{
    return panel->guide && panel->guide->panels.count == 1;
}

void wv_warn_of_width(const wv_document *document, double width)
{
    wv_warn(document->options.warnings,
            "the page is %.0f mm wide, not %g, since its glyphs need that; use smaller glyphs "
            "or fewer columns",
            width, document->design->width);
}

static void choose_widths(arranger *a)
{
    const wv_document *document = a->document;
    const wv_design *design = document->design;
    a->columns = design->columns ? design->columns : design->panels.count > 1 ? USUAL_COLUMNS : 1;
    double gaps = (a->columns - 1) * WV_COLUMN_GAP,
           natural = document->title || document->subtitle || document->credit
                         ? (WV_NARROWEST_TEXT - gaps) / a->columns
                         : 0.0,
           least = WV_NARROWEST_COLUMN;
    for (const wv_panel *panel = document->panels.items; panel != WV_END(document->panels);
         panel++) {
        int span = span_of(a, panel);
        const wv_guide *guide = panel->guide ? panel->guide : &(wv_guide){0};
        natural = wv_max(natural, (wv_max(panel->natural_width, guide->natural_width) -
                                   (span - 1) * WV_COLUMN_GAP) /
                                      span);
        least = wv_max(
            least,
            (wv_max(panel->least_width, guide->least_width) - (span - 1) * WV_COLUMN_GAP) / span);
    }
    a->column_width = design->width > 0.0 ? (design->width - 2.0 * a->margin - gaps) / a->columns
                                          : wv_max(natural, least);
    if (a->column_width < least - WV_TINY) {
        a->column_width = least;
        wv_warn_of_width(document, width_of(a, a->columns) + 2.0 * a->margin);
    }
    a->width = width_of(a, a->columns);
}

/* The panels of a row start level, and so do their legends. Moves *y to below them. */
static void arrange_row(arranger *a, wv_panel *panels, int count, double *y)
{
    assert(count > 0);
    double x = a->margin, top = *y;
    for (wv_panel *panel = panels; panel < panels + count; panel++) {
        double width = width_of(a, span_of(a, panel));
        top = wv_max(top, *y + wv_add_headings(a->document, panel, (wv_vec2){x, *y}, width));
        panel->box = (wv_box){{x, 0.0}, {x + width, 0.0}};
        x += width + WV_COLUMN_GAP;
    }
    double bottom = top;
    for (wv_panel *panel = panels; panel < panels + count; panel++) {
        panel->box.min.y = top;
        panel->kind->arrange(a->document, panel);
        bottom = wv_max(bottom, panel->box.max.y);
    }
    *y = bottom;
    for (wv_panel *panel = panels; panel < panels + count; panel++)
        if (has_own_legend(panel) && panel->guide->blocks.count > 0)
            *y = wv_max(*y, wv_legend_place(a->document, panel->guide,
                                            (wv_vec2){panel->box.min.x, bottom + WV_LEGEND_GAP},
                                            (wv_legend_form){wv_box_size(panel->box).x}));
}

static void arrange_panels(arranger *a, double *y)
{
    wv_document *document = a->document;
    for (int first = 0, end = 0; first < document->panels.count; first = end) {
        for (int used = 0; end < document->panels.count &&
                           used + span_of(a, &document->panels.items[end]) <= a->columns;
             end++)
            used += span_of(a, &document->panels.items[end]);
        if (first > 0) {
            wv_add_rule(document, (wv_vec2){a->margin, *y + 0.5 * WV_ROW_GAP}, a->width);
            *y += WV_ROW_GAP;
        }
        arrange_row(a, document->panels.items + first, end - first, y);
        for (const wv_panel *panel = document->panels.items + first;
             panel < document->panels.items + end; panel++) {
            wv_guide *guide = panel->guide;
            if (guide && !has_own_legend(panel) && guide->blocks.count > 0 &&
                guide->panels.items[guide->panels.count - 1] == panel)
                *y = wv_legend_place(document, guide, (wv_vec2){a->margin, *y + WV_LEGEND_GAP},
                                     (wv_legend_form){a->width});
        }
    }
}

void wv_arrange_freely(wv_document *document)
{
    arranger a = {.document = document, .margin = document->design->margin};
    choose_widths(&a);
    double y = a.margin + wv_add_titles(document, (wv_vec2){a.margin, a.margin}, a.width);
    arrange_panels(&a, &y);
    y += wv_add_credits(document, (wv_vec2){a.margin, y}, a.width);
    document->size = (wv_vec2){a.width + 2.0 * a.margin, y + a.margin};
}
