/* Headline numbers, each a summary of the page's rows. */
#include "page/panels/subjects.h"

#include "data/scale/aggregate.h"
#include "data/table/numbers.h"
#include "media/canvas/typeset.h"

#define GAP 6.0         /* millimetres between columns; rows have half of it */
#define NARROWEST 34.0  /* millimetres, of a column, before the theme's text scale */
#define USUAL_COLUMNS 3 /* that the panel asks for room for */
#define USUAL_DIGITS 3  /* significant ones, unless the design gives decimals */

typedef struct headline {
    const char *title;
    const char **texts; /* for each page */
} headline;

typedef struct numbers {
    WV_LIST(headline) items;
    wv_vec2 cell;
    int columns;
} numbers;

static const char *format_value(wv_document *document, const wv_headline_design *item, double value)
{
    if (!isfinite(value))
        return "–";
    wv_arena *arena = &document->arena;
    wv_number_style style = wv_dataset_style(&document->dataset, item->summary.field);
    if (item->decimals >= 0)
        style.pattern = wv_text_format(arena, "0.%.*s", item->decimals, "0000000000");
    style.unit = item->unit ? NULL : style.unit;
    return wv_text_format(
        arena, "%s%s%s",
        wv_style_number(arena, style, WV_A_VALUE,
                        style.pattern ? value : wv_round_to_digits(value, USUAL_DIGITS)),
        item->unit ? "\u202f" : "", item->unit ? item->unit : "");
}

static bool bind_item(wv_document *document, const wv_panel *panel,
                      const wv_headline_design *design, wv_error *error)
{
    wv_arena *arena = &document->arena;
    const char *field = design->summary.field, *title = design->title;
    wv_summary summary;
    if (!wv_dataset_summary(arena, &document->dataset, &panel->rows, design->summary,
                            document->options.warnings, &summary, error))
        return false;
    headline item = {
        title ? title
              : wv_text_format(arena, "%s (%s)", wv_dataset_title(&document->dataset, field),
                               wv_dataset_say(&document->dataset, wv_summary_op_names[summary.op])),
        WV_NEW(arena, const char *, document->dataset.page_count)};
    for (int page = 0; page < document->dataset.page_count; page++)
        item.texts[page] =
            format_value(document, design, wv_summarize(&summary, &panel->page_rows[page]));
    WV_PUSH(arena, &((numbers *)panel->state)->items, item);
    return true;
}

static bool bind(wv_document *document, wv_panel *panel, wv_error *error)
{
    const wv_layout_design *layout = panel->design->layout;
    panel->state = WV_NEW(&document->arena, numbers, 1);
    for (int i = 0; i < layout->headlines.count; i++)
        if (!bind_item(document, panel, &layout->headlines.items[i], error))
            return false;
    return true;
}

static wv_text_style number_style(const wv_document *document)
{
    return wv_theme_text(&document->theme, WV_HEADLINE, WV_ALIGN_LEFT);
}
static wv_text_style title_style(const wv_document *document)
{
    return wv_theme_text(&document->theme, WV_PANEL_NOTE, WV_ALIGN_LEFT);
}

static bool measure(wv_document *document, wv_panel *panel, wv_error *error)
{
    (void)error;
    numbers *n = panel->state;
    panel->least_width = document->theme.text_scale * NARROWEST;
    for (int i = 0; i < n->items.count; i++)
        for (int page = 0; page < document->dataset.page_count; page++)
            panel->least_width = wv_max(
                panel->least_width, wv_text_size(&document->scratch, n->items.items[i].texts[page],
                                                 number_style(document), INFINITY)
                                        .x);
    panel->natural_width =
        wv_min_int(n->items.count, USUAL_COLUMNS) * (panel->least_width + GAP) - GAP;
    return true;
}

static void arrange(wv_document *document, wv_panel *panel)
{
    numbers *n = panel->state;
    double width = wv_box_size(panel->box).x + GAP;
    int rows = (n->items.count - 1) /
                   wv_clamp_int((int)(width / (panel->least_width + GAP) + WV_FIT_SLACK), 1,
                                n->items.count) +
               1;
    n->columns = (n->items.count - 1) / rows + 1;
    n->cell = (wv_vec2){width / n->columns, 0.0};
    for (int i = 0; i < n->items.count; i++)
        n->cell.y = wv_max(n->cell.y, WV_LINE_HEIGHT * number_style(document).size +
                                          wv_text_size(&document->scratch, n->items.items[i].title,
                                                       title_style(document), n->cell.x - GAP)
                                              .y +
                                          0.5 * GAP);
    panel->box.max.y = panel->box.min.y + rows * n->cell.y - 0.5 * GAP;
}

static wv_vec2 corner_of(const wv_panel *panel, int index)
{
    const numbers *n = panel->state;
    int row = index / n->columns;
    return wv_add(panel->box.min, (wv_vec2){index % n->columns * n->cell.x, row * n->cell.y});
}

static void draw_backdrop(wv_document *document, const wv_panel *panel, wv_drawing *out)
{
    const numbers *n = panel->state;
    for (int i = 0; i < n->items.count; i++)
        wv_draw_text(out, n->items.items[i].title, title_style(document),
                     wv_add(corner_of(panel, i),
                            (wv_vec2){0.0, WV_LINE_HEIGHT * number_style(document).size}),
                     n->cell.x - GAP);
}

static bool draw_page(wv_document *document, const wv_panel *panel, int page, wv_drawing *out,
                      wv_error *error)
{
    (void)error;
    const numbers *n = panel->state;
    for (int i = 0; i < n->items.count; i++)
        wv_draw_text(out, n->items.items[i].texts[page], number_style(document),
                     corner_of(panel, i), INFINITY);
    return true;
}

const wv_panel_kind wv_numbers_panel = {.bind = bind,
                                        .measure = measure,
                                        .arrange = arrange,
                                        .draw_backdrop = draw_backdrop,
                                        .draw_page = draw_page};
