#include "page/panels/map/map_draw.h"

#include "media/canvas/transform.h"
#include "media/canvas/typeset.h"
#include "page/binding/ground.h"
#include "page/panels/map/map_foot.h"
#include "page/panels/map/map_notes.h"
#include "page/panels/map/map_windows.h"
#include "page/panels/placed_subjects.h"

/* In millimetres. */
#define LINE_WIDTH 0.2       /* borders, graticule and frames */
#define FINE_LINE_WIDTH 0.06 /* between many small regions */
#define GROUP_LINE_WIDTH 0.4 /* between groups of those */
#define LOCATOR_WIDTH 0.3
#define SPOKE_WIDTH 0.12 /* from a merged place to its glyph */
#define DOT_WIDTH 0.9    /* of a point without a glyph */
#define ISLAND_WIDTH 1.5 /* a smaller region gets a dot of this size, so that its colour shows */
#define DOT_LENGTH 0.002 /* the least that SVG's three decimals keep */

#define SLIGHTEST_ZOOM 1.01 /* from which merged glyphs give way to each place's own */
#define MANY_REGIONS 600    /* from which lines are fine, and no region gets a dot */
#define MOST_SPOKES 500
#define MOST_DOTS 200000 /* more would only paint over each other */

typedef struct artist {
    const wv_document *document;
    const wv_panel *panel;
    const wv_map *map;
    const wv_subject **subjects; /* of each site on this page; NULL for a backdrop */
    wv_drawing *out;
} artist;

/* A line without length, which unlike a circle keeps its size as the map is zoomed. */
static void draw_dot(wv_drawing *out, wv_vec2 point, wv_color color, double width)
{
    wv_draw_line(out, point, wv_add(point, (wv_vec2){DOT_LENGTH, 0.0}), color, width);
}

static int site_of(const artist *a, const wv_land *land)
{
    return land->region >= 0 && a->map->bound.site_of_region
               ? a->map->bound.site_of_region[land->region]
               : -1;
}

static wv_color fill_of(const artist *a, const wv_land *land)
{
    const wv_theme *theme = &a->document->theme;
    const wv_tree *tree = &a->panel->guide->tree;
    int site = site_of(a, land);
    if (!a->map->bound.site_of_region)
        return land->region >= 0 || a->panel->location->regions.list.count == 0 ||
                       a->map->atlas.is_tiled
                   ? theme->land
                   : theme->unused_land;
    if (!a->subjects || land->region < 0)
        return site >= 0 ? theme->land : theme->unused_land;
    wv_mark mark = site >= 0 && a->subjects[site]
                       ? tree->ground.mapping->fit.marks[a->subjects[site]->rows.items[0]]
                       : NAN;
    return isnan(mark)
               ? theme->no_data
               : wv_ground_color(tree, wv_map_design_of(a->panel)->palette, mark, theme->is_dark);
}

static void draw_land(const artist *a, const wv_map_window *w, const wv_land *land,
                      wv_figure outline)
{
    const wv_theme *theme = &a->document->theme;
    bool is_coloured = a->subjects && land->region >= 0,
         is_fine = land->region >= 0 && a->panel->location->regions.list.count > MANY_REGIONS;
    wv_item item = {WV_ITEM_FIGURE,
                    .figure = {outline,
                               {.fill = fill_of(a, land),
                                .stroke = is_coloured ? theme->paper : theme->border,
                                .width = is_fine ? FINE_LINE_WIDTH : LINE_WIDTH}}};
    if (land->region < 0 && a->panel->location->column)
        item.figure.paint.stroke = theme->rule;
    if (w->basemap.pixels && !is_coloured)
        item.figure.paint = (wv_paint){.stroke = theme->muted, .width = LINE_WIDTH};
    int site = site_of(a, land);
    if (a->subjects && site >= 0 && a->subjects[site] && a->document->options.with_tooltips)
        item.figure.tooltip = wv_subject_tooltip(a->document, a->panel, a->subjects[site], a->out);
    if (outline.count > 0 && (land->region >= 0 || !w->basemap.pixels))
        wv_drawing_add(a->out, item);
}

static void draw_islands(const artist *a, const wv_frame *frame, const wv_map_window *w)
{
    for (int i = 0; a->subjects && a->panel->location->regions.list.count <= MANY_REGIONS &&
                    i < frame->lands.count;
         i++) {
        const wv_land *land = &frame->lands.items[i];
        wv_box box = wv_figure_box(&w->lands[i]);
        int site = site_of(a, land);
        if (!land->is_main || site < 0 || !a->subjects[site] || w->lands[i].count == 0 ||
            wv_length(wv_box_size(box)) > ISLAND_WIDTH)
            continue;
        draw_dot(a->out, wv_box_centre(box), a->document->theme.muted, ISLAND_WIDTH + LINE_WIDTH);
        draw_dot(a->out, wv_box_centre(box), fill_of(a, land), ISLAND_WIDTH);
        if (a->document->options.with_tooltips)
            a->out->items.items[a->out->items.count - 1].figure.tooltip =
                wv_subject_tooltip(a->document, a->panel, a->subjects[site], a->out);
    }
}

/* Whether its edge cuts through anything; a tip of an island does not count. */
static bool is_cut(const wv_frame *frame, const wv_map_window *w)
{
    bool cuts = w->basemap.pixels || frame->lands.count == 0;
    for (int i = 0; i < frame->lands.count && !cuts; i++)
        cuts = w->lands[i].count > 0 && !wv_box_holds(w->box, wv_figure_box(&w->lands[i])) &&
               wv_length(wv_box_size(wv_figure_box(&w->lands[i]))) > 2.0 * ISLAND_WIDTH;
    return cuts;
}

static void draw_lines(wv_drawing *out, wv_figure lines, wv_color color, double width)
{
    if (lines.count > 0)
        wv_draw_figure(out, lines, (wv_paint){.stroke = color, .width = width});
}

static void draw_window(const artist *a, int index)
{
    const wv_theme *theme = &a->document->theme;
    const wv_map_window *w = &a->map->windows[index];
    const wv_frame *frame = &a->map->atlas.frames[index];
    wv_drawing *out = a->out;
    if (index > 0)
        wv_draw_figure(out, wv_figure_of_box(out, w->box), (wv_paint){.fill = theme->paper});
    int first = out->items.count;
    if (w->basemap.pixels)
        wv_drawing_add(out, (wv_item){.kind = WV_ITEM_IMAGE, .image = {w->basemap, w->box}});
    else
        draw_lines(out, w->graticule, theme->rule, LINE_WIDTH);
    for (int i = 0; i < frame->lands.count; i++)
        draw_land(a, w, &frame->lands.items[i], w->lands[i]);
    if (!w->basemap.pixels)
        draw_lines(out, w->borders, a->subjects ? theme->ink : theme->border,
                   a->subjects                  ? LINE_WIDTH
                   : a->panel->location->column ? GROUP_LINE_WIDTH
                                                : 0.5 * LINE_WIDTH);
    draw_islands(a, frame, w);
    draw_lines(out, w->locators, theme->ink, LOCATOR_WIDTH);
    if (!a->map->atlas.is_tiled)
        wv_items_clip(out, first, w->box);
    if (index > 0 || (!a->map->atlas.is_tiled && is_cut(frame, w)))
        wv_draw_figure(out, wv_figure_of_box(out, w->box),
                       (wv_paint){.stroke = frame->plan.is_enlargement ? theme->ink : theme->border,
                                  .width = LINE_WIDTH});
}

static void cast(const artist *a, int first, wv_role role)
{
    if (a->document->options.is_zoomable)
        wv_items_cast(a->out, first, role);
}

static void draw_windows(const artist *a)
{
    int first = a->out->items.count;
    for (int f = 0; f < a->map->atlas.frame_count; f++)
        draw_window(a, f);
    cast(a, first, (wv_role){WV_GROUND, a->map->view});
}

void wv_draw_map_backdrop(wv_document *document, const wv_panel *panel, wv_drawing *out)
{
    if (!wv_is_filled(panel))
        draw_windows(&(artist){document, panel, panel->state, NULL, out});
}

static void draw_left_out(const artist *a, const wv_subject_list *subjects)
{
    const wv_map *m = a->map;
    int first = a->out->items.count, stride = 1 + subjects->count / MOST_DOTS;
    wv_color dot =
        subjects->count > MOST_SPOKES ? a->document->theme.border : a->document->theme.muted;
    for (int u = 0; !m->bound.site_of_region && u < subjects->count; u += stride)
        if (m->places[subjects->items[u].site].least_zoom > 1.0 &&
            m->bound.sites.items[subjects->items[u].site].frame >= 0)
            draw_dot(a->out, m->places[subjects->items[u].site].anchor, dot, DOT_WIDTH);
    cast(a, first, (wv_role){WV_GROUND, m->view});
    for (int u = 0; m->merged && subjects->count <= MOST_SPOKES && u < subjects->count; u++) {
        int site = subjects->items[u].site, lead = m->lead_of_site[site];
        if (lead < 0 || lead == site)
            continue;
        wv_draw_line(a->out, m->places[site].anchor, m->places[lead].centre,
                     a->document->theme.muted, SPOKE_WIDTH);
        draw_dot(a->out, m->places[site].anchor, a->document->theme.muted, DOT_WIDTH);
    }
    wv_draw_note_lines(a->document, a->panel, a->out);
    cast(a, first, (wv_role){WV_OVERVIEW});
}

static void draw_texts(const artist *a, int page)
{
    wv_text_style style = wv_inset_title_style(a->document);
    style.halo = a->document->theme.paper;
    for (int f = 1; f < a->map->atlas.frame_count; f++) {
        wv_box title = a->map->windows[f].title;
        if (title.min.x < INFINITY)
            wv_draw_text(a->out, a->map->atlas.frames[f].plan.name, style,
                         wv_add(title.min, (wv_vec2){WV_INSET_PADDING, 0.5 * WV_INSET_PADDING}),
                         wv_box_size(title).x - WV_INSET_PADDING);
    }
    wv_draw_note_texts(a->document, a->panel, a->out);
    wv_draw_map_foot(a->document, a->panel, page, a->out);
}

bool wv_draw_map_page(wv_document *document, const wv_panel *panel, int page, wv_drawing *out,
                      wv_error *error)
{
    const wv_map *m = panel->state;
    const wv_subject_list *subjects = &panel->subjects[page];
    artist a = {document, panel, m, NULL, out};
    if (wv_is_filled(panel)) {
        a.subjects = WV_NEW(&out->arena, const wv_subject *, m->bound.sites.count);
        for (const wv_subject *own = subjects->items; own != WV_END(*subjects); own++)
            a.subjects[own->site] = own;
        draw_windows(&a);
    }
    draw_left_out(&a, subjects);
    bool is_on_land =
        panel->location->regions.list.count > 0 && !m->windows[0].basemap.pixels && !a.subjects;
    wv_placed_look look = {is_on_land ? document->theme.land : document->theme.paper,
                           .has_plates = a.subjects ||
                                         (m->fullness == WV_FEW_FIT && !m->bound.site_of_region),
                           .are_pins = document->options.is_zoomable};
    int first = out->items.count;
    if (m->merged && !wv_draw_placed_subjects(
                         document, panel, &m->merged[page], m->places,
                         (wv_placed_look){look.halo, .has_plates = look.has_plates}, out, error))
        return false;
    cast(&a, first, (wv_role){WV_OVERVIEW});
    look.least_zoom = m->merged ? SLIGHTEST_ZOOM : 0.0;
    if ((!m->merged || look.are_pins) &&
        !wv_draw_placed_subjects(document, panel, subjects, m->places, look, out, error))
        return false;
    first = out->items.count;
    draw_texts(&a, page);
    cast(&a, first, (wv_role){WV_OVERVIEW});
    return true;
}
