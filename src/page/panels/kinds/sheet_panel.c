/* A labelled grid of glyphs; and a single glyph, which is a grid of one. */
#include "page/panels/subjects.h"

#include "media/canvas/typeset.h"

#include <assert.h>

#define DEFAULT_GAP 4.0      /* millimetres: the most between cells, but see LARGE_GAP */
#define NARROWEST_LABEL 18.0 /* millimetres that a label may take before it wraps */
#define WIDEST_LABEL 34.0    /* millimetres that a long word may widen a cell to */
#define USUAL_WIDTH 180.0    /* millimetres */
#define GRID_SHARE 0.7       /* of a view's height, beside the title and the legend */
#define LARGE_GAP 0.2 /* of a glyph that the page has enlarged, so that its waves stand clear */
/* In millimetres. A sheet that would be longer at its view's width grows both ways. */
#define LONGEST_COLUMN 2000.0

#define GAP_SHARE 0.25    /* of a glyph's width, between cells */
#define LEAST_GAP 1.0     /* millimetres */
#define LABEL_GAP 1.0     /* millimetres below a glyph */
#define LABEL_SLACK 0.1   /* millimetres, so that the widest label does not wrap */
#define SQUARE_SHARE 0.85 /* of a square grid's columns: the fewest that a large sheet takes */

typedef struct sheet {
    wv_vec2 cell;
    double gap;
    int given_columns; /* by the design; or 0 */
    int most_columns;  /* that suit its room; 0 for as many as fit */
    int columns;
    wv_vec2 measured_widths, label_size; /* kept, since there may be very many labels */
} sheet;

static wv_text_style label_style(const wv_document *document)
{
    return wv_theme_text(&document->theme, WV_LABEL, WV_ALIGN_CENTRE);
}

static bool bind(wv_document *document, wv_panel *panel, wv_error *error)
{
    panel->state = WV_NEW(&document->arena, sheet, 1);
    return wv_panel_list_subjects(document, panel, NULL, error);
}

/* The most that any label takes; many pages repeat the same labels. */
static wv_vec2 largest_label(wv_document *document, const wv_panel *panel, wv_text_style style,
                             double width)
{
    wv_vec2 largest = {0, 0};
    GHashTable *seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (int page = 0; panel->shows_labels && page < document->dataset.page_count; page++) {
        for (int u = 0; u < panel->subjects[page].count; u++) {
            const char *label = panel->subjects[page].items[u].label;
            wv_vec2 size = g_hash_table_add(seen, (void *)label)
                               ? wv_text_size(&document->scratch, label, style, width)
                               : largest;
            largest = (wv_vec2){wv_max(largest.x, size.x), wv_max(largest.y, size.y)};
        }
    }
    g_hash_table_destroy(seen);
    return largest;
}

static bool measure(wv_document *document, wv_panel *panel, wv_error *error)
{
    (void)error;
    sheet *s = panel->state;
    if (document->options.only_legends)
        return true;
    wv_text_style style = label_style(document);
    style.keep_words = true;
    s->cell = wv_box_size(panel->extent);
    double widest_gap =
        wv_max(DEFAULT_GAP, panel->guide->has_free_size ? LARGE_GAP * s->cell.x : 0.0);
    s->gap = panel->design->layout->sheet.gap;
    if (isnan(s->gap))
        s->gap = wv_clamp(GAP_SHARE * s->cell.x, LEAST_GAP, widest_gap);
    double text = document->theme.text_scale, wrap = wv_max(s->cell.x, text * NARROWEST_LABEL);
    if (wrap != s->measured_widths.x)
        s->label_size.x = largest_label(document, panel, style, s->measured_widths.x = wrap).x;
    s->cell.x = wv_max(s->cell.x, wv_min(text * WIDEST_LABEL, s->label_size.x + LABEL_SLACK));
    if (s->cell.x != s->measured_widths.y)
        s->label_size.y =
            largest_label(document, panel, label_style(document), s->measured_widths.y = s->cell.x)
                .y;
    s->cell.y += panel->shows_labels ? LABEL_GAP + s->label_size.y : 0.0;
    s->given_columns = panel->design->layout->sheet.columns;
    int count = wv_max_int(1, panel->most_subjects);
    double square = sqrt(count * (s->cell.y + s->gap) / (s->cell.x + s->gap)),
           usual = wv_max(floor(USUAL_WIDTH / (s->cell.x + s->gap)), ceil(SQUARE_SHARE * square));
    double rows = ceil(count / wv_clamp(usual, 1.0, count)),
           columns = s->given_columns ? s->given_columns : ceil(count / rows);
    panel->natural_width = columns * (s->cell.x + s->gap) - s->gap;
    bool is_vast = wv_fits_view(document) && document->design->width == 0.0 &&
                   count * (s->cell.x + s->gap) * (s->cell.y + s->gap) >
                       LONGEST_COLUMN * document->design->medium->view.x;
    panel->least_width = s->given_columns || is_vast ? panel->natural_width : s->cell.x;
    return true;
}

/* A grid in the shape of the view, with more columns if it would be too tall. Where the width is
 * given or scarce, all of it is used. */
static double width_in(const wv_document *document, wv_panel *panel, wv_vec2 room)
{
    sheet *s = panel->state;
    if (s->given_columns)
        return panel->natural_width;
    wv_vec2 pitch = {s->cell.x + s->gap, s->cell.y + s->gap}, view = document->design->medium->view;
    double count = wv_max_int(1, panel->most_subjects),
           fitting = wv_clamp(floor((room.x + s->gap) / pitch.x + WV_FIT_SLACK), 1.0, count),
           shapely = document->design->width > 0.0 || view.x < view.y
                         ? 1.0
                         : round(sqrt(count * pitch.x / pitch.y * GRID_SHARE * view.y / view.x));
    double rows = wv_max(ceil(count / fitting),
                         wv_min(shapely, floor((room.y + s->gap) / pitch.y + WV_FIT_SLACK)));
    s->most_columns = (int)ceil(count / rows);
    return s->most_columns * pitch.x - s->gap;
}

static void arrange(wv_document *document, wv_panel *panel)
{
    sheet *s = panel->state;
    panel->box.max.y = panel->box.min.y;
    if (document->options.only_legends)
        return;
    int count = wv_max_int(1, panel->most_subjects),
        fitting = wv_clamp_int(
            (int)((wv_box_size(panel->box).x + s->gap) / (s->cell.x + s->gap) + WV_FIT_SLACK), 1,
            count);
    fitting = s->most_columns ? wv_min_int(fitting, s->most_columns) : fitting;
    int rows = (count - 1) / (s->given_columns ? s->given_columns : fitting) + 1;
    s->columns = s->given_columns ? s->given_columns : (count - 1) / rows + 1;
    panel->box.max.y = panel->box.min.y + rows * (s->cell.y + s->gap) - s->gap;
}

static void draw_backdrop(wv_document *document, const wv_panel *panel, wv_drawing *out)
{
    (void)document, (void)panel, (void)out;
}

static bool draw_page(wv_document *document, const wv_panel *panel, int page, wv_drawing *out,
                      wv_error *error)
{
    const sheet *s = panel->state;
    const wv_subject_list *subjects = &panel->subjects[page];
    wv_composer composer = wv_panel_composer(document, panel, out, error);
    assert(s->columns > 0 || document->options.only_legends);
    double pitch = (wv_box_size(panel->box).x + s->gap) / s->columns,
           height = wv_box_size(panel->extent).y;
    for (int u = 0; u < subjects->count && !document->options.only_legends; u++) {
        int row = u / s->columns;
        wv_vec2 top =
            wv_add(panel->box.min, (wv_vec2){(u % s->columns + 0.5) * pitch - 0.5 * s->gap,
                                             row * (s->cell.y + s->gap)});
        if (!wv_draw_subject(document, panel, &composer, &subjects->items[u], u,
                             (wv_vec2){top.x, top.y + 0.5 * height}))
            return false;
        if (panel->shows_labels)
            wv_draw_text(out, subjects->items[u].label, label_style(document),
                         (wv_vec2){top.x, top.y + height + LABEL_GAP}, s->cell.x);
    }
    return true;
}

const wv_panel_kind wv_sheet_panel = {.bind = bind,
                                      .measure = measure,
                                      .width_in = width_in,
                                      .arrange = arrange,
                                      .draw_backdrop = draw_backdrop,
                                      .draw_page = draw_page};
