#include "page/panels/arrange/row.h"

#include "page/panels/arrange/captions.h"
#include "page/panels/legend/legend.h"

#include <assert.h>

#define MOST_GROUPS 12        /* the schema's most columns */
#define SIDE_GAP 5.0          /* between a legend and the map beside it */
#define HEADING_CLEARANCE 3.0 /* so that a legend's title is not read as a part of the heading */
#define CLEAR_GAIN 1.02       /* in the maps' width, for another arrangement to be preferred */
#define WIDTH_HALVINGS 14     /* in a bisection: they leave 0.06 mm of a metre */

/* Neighbours that share a legend. */
typedef struct group {
    wv_panel *panels;
    int count, span;
    double left, width;
    wv_guide *guide; /* NULL unless its legend is shown here */
    wv_legend_form form;
    wv_vec2 legend_size;
} group;

typedef struct plan {
    wv_document *document;
    const wv_row *row;
    group groups[MOST_GROUPS];
    int count;
    bool is_beside;
    wv_vec2 kept; /* for each legend alike, so that maps side by side are equal */
} plan;

int wv_group_count(const wv_panel *first, const wv_panel *end)
{
    int count = 1;
    while (first->guide && first + count < end && first[count].guide == first->guide)
        count++;
    return count;
}

/* A layout's own width holds unless the page has one. */
static double given_width(const wv_document *document, const wv_panel *panel)
{
    return document->design->width > 0.0 ? 0.0 : panel->design->layout->width;
}

double wv_least_width(const wv_document *document, const wv_panel *panel)
{
    return wv_max(panel->least_width, given_width(document, panel));
}

static int span_of(const wv_row *row, const wv_panel *panel)
{
    return wv_min_int(panel->design->span, row->columns);
}

static plan plan_of(wv_document *document, const wv_row *row, double left)
{
    assert(row->count > 0 && row->count <= MOST_GROUPS);
    plan p = {.document = document, .row = row};
    for (wv_panel *first = row->panels, *end = first + row->count; first < end; p.count++) {
        group *g = &p.groups[p.count];
        *g = (group){.panels = first, .count = wv_group_count(first, end), .left = left};
        for (int i = 0; i < g->count; i++)
            g->span += span_of(row, first + i);
        g->width = g->span * (row->column_width + WV_COLUMN_GAP) - WV_COLUMN_GAP;
        if (first->guide && first->guide->blocks.count > 0 && row->legends != WV_NO_LEGENDS &&
            (row->legends == WV_EVERY_LEGEND || first->guide->panels.count == g->count))
            g->guide = first->guide;
        left += g->width + WV_COLUMN_GAP;
        first += g->count;
    }
    return p;
}

/* The narrowest that is no taller than `height`. */
static bool find_column(wv_document *document, group *g, double height)
{
    for (int may_wrap = 0; may_wrap < 2; may_wrap++)
        for (int step = 1; step * WV_COLUMN_STEP < WV_MOST_COLUMN_SHARE * g->width; step++)
            if (wv_legend_column(document, g->guide, (wv_vec2){step * WV_COLUMN_STEP, height},
                                 may_wrap, &g->form))
                return true;
    return false;
}

static bool shape_legends(plan *p, double height)
{
    p->kept = (wv_vec2){0, 0};
    for (group *g = p->groups; g < p->groups + p->count; g++) {
        if (!g->guide)
            continue;
        g->form = (wv_legend_form){g->width};
        if (p->is_beside && !find_column(p->document, g, height))
            return false;
        g->legend_size = wv_legend_size(p->document, g->guide, g->form);
        if (p->is_beside)
            p->kept.x = wv_max(p->kept.x, g->legend_size.x + SIDE_GAP);
        else
            p->kept.y = wv_max(p->kept.y, g->legend_size.y + WV_LEGEND_GAP);
    }
    return true;
}

/* The left edge and the width of what a panel may take of its group's. */
static wv_vec2 slot_of(const plan *p, const group *g, const wv_panel *panel)
{
    double kept = g->guide ? p->kept.x : 0.0, pitch = (g->width - kept + WV_COLUMN_GAP) / g->span,
           left = g->left + kept;
    for (const wv_panel *before = g->panels; before < panel; before++)
        left += pitch * span_of(p->row, before);
    return (wv_vec2){left, pitch * span_of(p->row, panel) - WV_COLUMN_GAP};
}

/* That of a panel alone in its group stands over the legend too. */
static double add_headings(const plan *p, double top)
{
    double height = 0.0;
    for (const group *g = p->groups; g < p->groups + p->count; g++) {
        for (const wv_panel *panel = g->panels; panel < g->panels + g->count; panel++) {
            wv_vec2 slot = g->count == 1 ? (wv_vec2){g->left, g->width} : slot_of(p, g, panel);
            height = wv_max(height, wv_add_headings(p->document, panel, (wv_vec2){slot.x, top},
                                                    wv_max(slot.y, panel->least_width)));
        }
    }
    return height;
}

static double height_at(wv_document *document, wv_panel *panel, wv_vec2 corner, double width)
{
    panel->box = wv_box_at(corner, (wv_vec2){width, 0.0});
    panel->kind->arrange(document, panel);
    return wv_box_size(panel->box).y;
}

/* For a panel that grows taller as it grows wider. */
static double widest_within(wv_document *document, wv_panel *panel, wv_vec2 room)
{
    double low = wv_least_width(document, panel), high = room.x;
    if (height_at(document, panel, (wv_vec2){0, 0}, high) <= room.y ||
        panel->design->layout->height > 0.0)
        return high;
    for (int i = 0; i < WIDTH_HALVINGS; i++) {
        double middle = 0.5 * (low + high);
        *(height_at(document, panel, (wv_vec2){0, 0}, middle) <= room.y ? &low : &high) = middle;
    }
    return low;
}

/* Returns the width that it needs. A map stands in the middle of its slot, and others fill it. */
static double arrange_panel(wv_document *document, wv_panel *panel, wv_vec2 corner, wv_vec2 room)
{
    const wv_panel_kind *kind = panel->kind;
    bool is_given = given_width(document, panel) > 0.0;
    double least = wv_least_width(document, panel);
    room.x = wv_max(room.x, least);
    double needed = is_given           ? least
                    : kind->try_places ? widest_within(document, panel, room)
                    : kind->width_in   ? kind->width_in(document, panel, room)
                                       : wv_clamp(panel->natural_width, least, room.x),
           width = is_given || kind->try_places ? needed : room.x;
    height_at(document, panel, (wv_vec2){corner.x + 0.5 * (room.x - width), corner.y}, width);
    return needed;
}

/* Returns the height of the tallest, and adds to the widths of *fit. */
static double arrange_panels(const plan *p, double top, double height, wv_row_fit *fit)
{
    double tallest = 0.0;
    for (const group *g = p->groups; g < p->groups + p->count; g++) {
        double pitch = 0.0, kept = g->guide ? p->kept.x : 0.0;
        for (wv_panel *panel = g->panels; panel < g->panels + g->count; panel++) {
            wv_vec2 slot = slot_of(p, g, panel);
            double needed = arrange_panel(p->document, panel, (wv_vec2){slot.x, top},
                                          (wv_vec2){slot.y, height - (g->guide ? p->kept.y : 0.0)});
            pitch = wv_max(pitch, (needed + WV_COLUMN_GAP) / span_of(p->row, panel));
            tallest = wv_max(tallest, wv_box_size(panel->box).y);
            fit->map_width += panel->kind->try_places ? needed : 0.0;
            fit->excess = p->is_beside && needed > slot.y + WV_FIT_SLACK ? INFINITY : fit->excess;
        }
        double width =
            wv_max(pitch * g->span + kept, g->guide ? g->legend_size.x + WV_COLUMN_GAP : 0.0);
        fit->column_width = wv_max(fit->column_width, width / g->span - WV_COLUMN_GAP);
    }
    return tallest;
}

static double bottom_of_legend_panels(const plan *p)
{
    double bottom = 0.0;
    for (const group *g = p->groups; g < p->groups + p->count; g++)
        for (int i = 0; g->guide && i < g->count; i++)
            bottom = wv_max(bottom, g->panels[i].box.max.y);
    return bottom;
}

static wv_row_fit carry_out(plan *p, double top)
{
    const wv_row *row = p->row;
    wv_furniture before = p->document->furniture;
    p->kept = (wv_vec2){0, 0};
    double heading = add_headings(p, top);
    wv_take_back(p->document, &before);
    double drop = p->is_beside && heading > 0.0 ? HEADING_CLEARANCE : 0.0;
    if (!shape_legends(p, wv_min(row->height, row->seen) - heading - drop))
        return (wv_row_fit){.excess = INFINITY};
    heading = add_headings(p, top);

    wv_row_fit fit = {0};
    double start = top + heading, height = row->height - heading;
    double bottom = start + arrange_panels(p, start, height, &fit),
           below = bottom_of_legend_panels(p);
    bool is_above = p->kept.y > 0.0 && below + p->kept.y - top > row->seen + WV_FIT_SLACK;
    if (is_above)
        bottom = start + p->kept.y + arrange_panels(p, start + p->kept.y, height, &(wv_row_fit){0});
    wv_vec2 corner = {0.0, p->is_beside || is_above ? start + drop : below + WV_LEGEND_GAP};
    for (group *g = p->groups; g < p->groups + p->count; g++) {
        corner.x = g->left;
        if (g->guide)
            bottom = wv_max(bottom, wv_legend_place(p->document, g->guide, corner, g->form));
    }
    fit.height = bottom - top;
    fit.excess = wv_max(fit.excess, fit.height - row->height);
    for (int i = 0; i < row->count; i++)
        row->panels[i].overflow = wv_max(0.0, fit.height - row->seen);
    return fit;
}

bool wv_fits_better(wv_row_fit a, wv_row_fit b)
{
    return fabs(a.excess - b.excess) > WV_FIT_SLACK ? a.excess < b.excess
                                                    : a.map_width > CLEAR_GAIN * b.map_width;
}

wv_row_fit wv_arrange_row(wv_document *document, const wv_row *row, wv_vec2 corner)
{
    wv_furniture before = document->furniture;
    plan p = plan_of(document, row, corner.x);
    wv_row_fit below = carry_out(&p, corner.y);
    if (p.kept.y == 0.0 || wv_is_one_column(document))
        return below;
    wv_take_back(document, &before);
    p.is_beside = true;
    wv_row_fit beside = carry_out(&p, corner.y);
    if (wv_fits_better(beside, below))
        return beside;
    wv_take_back(document, &before);
    p.is_beside = false;
    return carry_out(&p, corner.y);
}
