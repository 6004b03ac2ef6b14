/* A page within a room. Its titles and credits are above and below the rows of panels, or share a
 * sidebar with the only legend, which leaves a tall map the whole height. */
#include "page/panels/arrange/arrange.h"

#include "page/panels/arrange/captions.h"
#include "page/panels/arrange/row.h"
#include "page/panels/legend/legend.h"

#include <assert.h>

#define NARROWEST_SIDEBAR 70.0 /* millimetres, before the theme's text scale */
#define WIDEST_FOR_TITLE 110.0 /* likewise; only its legend makes a sidebar wider */
#define TITLE_LINES 2.4 /* that a sidebar's title would fill; with ragged ends it takes three */
#define SIDEBAR_GAP 6.0 /* millimetres from it to the panels */
#define SLACK 0.01      /* millimetres, so that what has fitted once fits again */

typedef struct frame {
    wv_document *document;
    wv_room room;
    int columns;
    wv_vec2 corner;
    double width;  /* between the margins */
    double height; /* likewise */
    double seen;   /* how much of that one view shows */
} frame;

typedef struct page_fit {
    wv_row_fit rows;
    double width; /* that would have been enough */
} page_fit;

static int columns_of(const wv_document *document)
{
    const wv_design *design = document->design;
    if (wv_is_one_column(document) || design->columns)
        return wv_is_one_column(document) ? 1 : design->columns;
    bool is_triptych = design->panels.count == 3 && design->medium->view.x > design->medium->view.y;
    for (int p = 0; is_triptych && p < design->panels.count; p++)
        is_triptych =
            design->panels.items[p].span == 1 && design->panels.items[p].kind == WV_LAYOUT_MAP;
    return is_triptych ? 3 : wv_min_int(design->panels.count, 2);
}

static double width_of_columns(const frame *f, double column_width)
{
    return f->columns * (column_width + WV_COLUMN_GAP) - WV_COLUMN_GAP;
}

static double least_width(const frame *f)
{
    double least = WV_NARROWEST_COLUMN;
    for (const wv_panel *panel = f->document->panels.items; panel != WV_END(f->document->panels);
         panel++) {
        double own = wv_max(wv_least_width(f->document, panel),
                            panel->guide ? panel->guide->least_width : 0.0);
        least = wv_max(least, (own + WV_COLUMN_GAP) / wv_min_int(panel->design->span, f->columns) -
                                  WV_COLUMN_GAP);
    }
    return width_of_columns(f, least);
}

static wv_row row_from(const frame *f, int first)
{
    const wv_document *document = f->document;
    wv_row row = {.panels = document->panels.items + first,
                  .columns = f->columns,
                  .column_width = (f->width + WV_COLUMN_GAP) / f->columns - WV_COLUMN_GAP,
                  .legends = f->room.is_for_each_row ? WV_EVERY_LEGEND : WV_OWN_LEGENDS};
    for (int used = 0; first + row.count < document->panels.count; row.count++)
        if ((used += wv_min_int(row.panels[row.count].design->span, f->columns)) > f->columns)
            break;
    assert(row.count > 0); /* or stack_rows() would never end */
    return row;
}

/* Those of the guides that end in this row and began elsewhere. Returns their height. */
static double add_shared_legends(const frame *f, const wv_row *row, double top)
{
    double y = top;
    const wv_panel *end = row->panels + row->count;
    for (const wv_panel *first = row->panels; row->legends == WV_OWN_LEGENDS && first < end;
         first += wv_group_count(first, end)) {
        wv_guide *guide = first->guide;
        int count = wv_group_count(first, end);
        if (guide && guide->blocks.count > 0 && count < guide->panels.count &&
            guide->panels.items[guide->panels.count - 1] == first + count - 1)
            y = wv_legend_place(f->document, guide, (wv_vec2){f->corner.x, y + WV_LEGEND_GAP},
                                (wv_legend_form){f->width});
    }
    return y - top;
}

/* `heights`, unless NULL, gets each row's. */
static wv_row_fit stack_rows(const frame *f, double top, wv_vec2 height_and_seen,
                             wv_double_list *heights)
{
    wv_document *document = f->document;
    wv_row_fit all = {0};
    for (int first = 0; first < document->panels.count;) {
        wv_row row = row_from(f, first);
        row.height = height_and_seen.x;
        row.seen = height_and_seen.y;
        if (first > 0) {
            wv_add_rule(document, (wv_vec2){f->corner.x, top + all.height + 0.5 * WV_ROW_GAP},
                        f->width);
            all.height += WV_ROW_GAP;
        }
        wv_row_fit own = wv_arrange_row(document, &row, (wv_vec2){f->corner.x, top + all.height});
        all = (wv_row_fit){all.height + own.height, wv_max(all.column_width, own.column_width),
                           all.excess + own.excess, all.map_width + own.map_width};
        all.height += add_shared_legends(f, &row, top + all.height);
        if (heights)
            WV_PUSH(&document->arena, heights, own.height);
        first += row.count;
    }
    return all;
}

/* The height at which the tallest rows are cut off, so that together they lose `excess`. */
static double level_of(wv_double_list heights, double excess)
{
    assert(heights.count > 1);
    qsort(heights.items, (size_t)heights.count, sizeof *heights.items, wv_compare_doubles);
    double sum = 0.0, level = 0.0;
    for (int i = heights.count - 1; i >= 0; i--) {
        level = ((sum += heights.items[i]) - excess) / (heights.count - i);
        if (i > 0 && level >= heights.items[i - 1])
            break;
    }
    return level;
}

static page_fit arrange_plainly(const frame *f)
{
    wv_document *document = f->document;
    double titles = wv_add_titles(document, f->corner, f->width), top = f->corner.y + titles;
    wv_furniture before = document->furniture;
    /* Where rows are scrolled through, the titles and credits scroll out of their way. */
    bool is_scrolled = f->room.is_for_each_row && row_from(f, 0).count < document->panels.count;
    double credits = wv_add_credits(document, f->corner, f->width),
           texts = is_scrolled ? 0.0 : titles + credits, height = f->height - texts,
           seen = f->seen - texts;
    wv_take_back(document, &before);
    wv_double_list heights = {0};
    wv_row_fit rows = stack_rows(f, top, (wv_vec2){height, seen}, &heights);
    if (heights.count > 1 && !f->room.is_for_each_row && rows.height > height) {
        wv_take_back(document, &before);
        rows = stack_rows(f, top, (wv_vec2){level_of(heights, rows.height - height), seen}, NULL);
    }
    rows.height +=
        titles + wv_add_credits(document, (wv_vec2){f->corner.x, top + rows.height}, f->width);
    double width = width_of_columns(f, rows.column_width);
    return (page_fit){rows, titles + credits > 0.0 ? wv_max(width, WV_NARROWEST_TEXT) : width};
}

/* The narrowest in which the titles, the legend and the credits are seen at once. */
static bool find_sidebar(const frame *f, wv_guide *guide, wv_legend_form *out)
{
    wv_document *document = f->document;
    wv_furniture before = document->furniture;
    double text = document->theme.text_scale,
           least = wv_clamp(wv_title_width(document) / TITLE_LINES, text * NARROWEST_SIDEBAR,
                            text * WIDEST_FOR_TITLE);
    for (int may_wrap = 0; may_wrap < 2; may_wrap++) {
        for (int step = 0; least + step * WV_COLUMN_STEP < WV_MOST_COLUMN_SHARE * f->width;
             step++) {
            wv_vec2 room = {least + step * WV_COLUMN_STEP, wv_min(f->height, f->seen)};
            if (!wv_legend_column(document, guide, room, may_wrap,
                                  out)) /* not even without texts */
                continue;
            room.y -= wv_add_titles(document, f->corner, room.x) +
                      wv_add_credits(document, f->corner, room.x);
            wv_take_back(document, &before);
            if (wv_legend_column(document, guide, room, may_wrap, out))
                return true;
        }
    }
    return false;
}

static page_fit arrange_with_sidebar(const frame *f, wv_legend_form form)
{
    wv_document *document = f->document;
    double kept = form.width + SIDEBAR_GAP;
    frame rest = *f;
    rest.width -= kept;
    if (rest.width < least_width(f))
        return (page_fit){.rows.excess = INFINITY};
    wv_row row = row_from(&rest, 0);
    row.height = f->height;
    row.seen = f->seen;
    row.legends = WV_NO_LEGENDS;
    double top = f->corner.y + wv_add_titles(document, f->corner, form.width),
           bottom = wv_legend_place(document, row.panels->guide, (wv_vec2){f->corner.x, top}, form);
    wv_row_fit fit = wv_arrange_row(document, &row, (wv_vec2){f->corner.x + kept, f->corner.y});
    wv_furniture before = document->furniture;
    double credits = wv_add_credits(document, f->corner, form.width);
    wv_take_back(document, &before);
    fit.height = wv_max(fit.height, bottom + credits - f->corner.y);
    wv_add_credits(document, (wv_vec2){f->corner.x, f->corner.y + fit.height - credits},
                   form.width);
    return (page_fit){fit, kept + wv_max(width_of_columns(f, fit.column_width), least_width(f))};
}

/* The guide of a page that is one row with one legend, and has texts to put beside it. */
static wv_guide *only_guide(const frame *f)
{
    const wv_document *document = f->document;
    wv_guide *guide = document->panels.items->guide;
    bool has_texts = document->title || document->subtitle || document->credit;
    return has_texts && !wv_is_one_column(document) && guide && guide->blocks.count > 0 &&
                   guide->panels.count == document->panels.count &&
                   row_from(f, 0).count == document->panels.count
               ? guide
               : NULL;
}

/* `sidebar` has no width for a page without one. */
static page_fit arrange_as(const frame *f, wv_legend_form sidebar)
{
    wv_take_back(f->document, &(wv_furniture){0});
    return sidebar.width > 0.0 ? arrange_with_sidebar(f, sidebar) : arrange_plainly(f);
}

double wv_arrange_in_room(wv_document *document, wv_room room)
{
    const wv_design *design = document->design;
    const wv_medium *medium = design->medium;
    double margins = 2.0 * design->margin;
    frame f = {document,
               room,
               columns_of(document),
               {design->margin, design->margin},
               room.size.x - margins,
               room.size.y - margins,
               wv_seen_height(document) - margins};
    f.width = wv_max(f.width, least_width(&f));

    bool was_draft = document->is_draft;
    document->is_draft = true;
    wv_legend_form sidebar = {0}, found;
    page_fit fit = arrange_as(&f, sidebar);
    if (only_guide(&f) && find_sidebar(&f, only_guide(&f), &found)) {
        page_fit other = arrange_as(&f, found);
        if (wv_fits_better(other.rows, fit.rows)) {
            fit = other;
            sidebar = found;
        }
    }
    document->is_draft = was_draft;

    /* A phone and a slide have one width, and a slide also one height. */
    double whole = f.width, used = wv_clamp(fit.width + SLACK, least_width(&f), whole);
    bool is_slide = medium == &wv_slide && design->width == 0.0,
         keeps_width = design->width > 0.0 || medium == &wv_phone;
    f.width = keeps_width ? whole : used;
    if (is_slide) {
        f.width = fit.rows.map_width > 0.0 && sidebar.width > 0.0 ? used : whole;
        f.corner.x += 0.5 * (whole - f.width);
    }
    fit = arrange_as(&f, sidebar);
    assert(isfinite(fit.rows.excess)); /* what has fitted fits again, or the page would be empty */
    double height = fit.rows.height + margins;
    document->size = (wv_vec2){(is_slide ? whole : f.width) + margins,
                               is_slide ? wv_max(height, medium->view.y) : height};
    return used / whole;
}

double wv_seen_height(const wv_document *document)
{
    wv_vec2 view = document->design->medium->view;
    return wv_max(floor(view.y), document->design->width / view.x * view.y);
}
