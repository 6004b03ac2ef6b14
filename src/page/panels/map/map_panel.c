#include "page/panels/map/map_panel.h"

#include "core/base/remedy.h"
#include "data/geo/basemap.h"
#include "page/layout/refine.h"
#include "page/panels/arrange/twins.h"
#include "page/panels/map/map_sites.h"

#include <assert.h>

#define USUAL_SIDE 205.0   /* millimetres: the longer one */
#define LONGEST_SIDE 800.0 /* millimetres, that a map grows to by itself */
#define TALLEST 1.5        /* in widths */
#define GOOD_COVER 0.42    /* the share of the land that glyphs and labels can take */
#define INSET_GAP 3.0      /* millimetres */
/* To bring a displaced glyph home: while sizes are tried, and for the page that is drawn. The
 * second search begins as the first, so it ends no worse. */
#define QUICK_TRIES 16
#define THOROUGH_TRIES 150
#define FINEST_STEP 0.06          /* millimetres between the points of a border; less is not seen */
#define BASEMAP_PIXELS_PER_MM 8.0 /* about 200 dpi */
#define BASEMAP_PIXELS 4096.0     /* at most, on its longer side */
#define LINE_WIDTH 0.2            /* millimetres: borders, graticule and frames */

/* Round the land, in millimetres unless they are shares. */
#define BORDER_SHARE 0.3        /* of a glyph's size, on a map of regions */
#define WIDEST_BORDER 8.0       /* there */
#define LABELLED_BORDER 8.0     /* past the glyphs on a map of points */
#define BARE_BORDER 3.0         /* the same without labels */
#define LEAST_ROOM 10.0         /* in the narrowest map, beside one glyph */
#define INSET_SHARE 0.2         /* an inset's side, of the map's width */
#define INSET_ROOM 16.0         /* that it has at least, beside its glyph */
#define INSET_BORDER_SHARE 0.12 /* of its side */

/* A map without a view, growing until its glyphs fit. */
#define GROWTH 1.15 /* of its width, at each try */
#define MOST_GROWTHS 4
#define HOPELESS_WIDTH 1.3 /* of the widest: if it needs more, it does not grow to that */
#define PILE_WIDTH 0.5     /* of the widest, which it then takes */

/* What the warning of overlaps advises. */
#define LEAST_ADVISED_GROWTH 1.5 /* of the map's width */
#define ADVISED_SPARE 1.2        /* times the width that should just fit */
#define ADVISED_MARGINS 20.0     /* millimetres: a page's two by default */
#define ADVISED_STEP 10.0        /* millimetres, that the width is rounded up to */
#define ADVISED_SIZE 0.85        /* of the size that would do as well as the wider map */

/* A frame on the page. */
typedef struct window {
    wv_box box;
    double scale;
    wv_vec2 offset;
    wv_figure *lands, graticule;
    wv_image basemap;
} window;

typedef struct map {
    wv_map_sites bound;
    wv_atlas atlas;
    window windows[WV_MAX_FRAMES];
    wv_site_place *places;
    wv_vec2 label_form; /* that the places' labels were measured in */
    double footprint;   /* of all glyphs and labels in the main frame */
} map;

/* The credit takes room, so it is read before the map has a size: with one pixel of the middle. */
static bool credit_basemap(wv_document *document, const char *path, const wv_frame *frame,
                           wv_error *error)
{
    wv_vec2 middle = {wv_box_centre(frame->bounds).x, -wv_box_centre(frame->bounds).y};
    wv_box spot =
        wv_box_grown((wv_box){middle, middle}, wv_box_size(frame->bounds).x / BASEMAP_PIXELS);
    const char *credit = NULL;
    if (!wv_basemap_read(&document->arena, path, frame->definition, spot, &(wv_image){1, 1, NULL},
                         &credit, error))
        return false;
    credit = credit ? wv_text_format(&document->arena, "%s %s",
                                     wv_dataset_say(&document->dataset, "Basemap:"), credit)
                    : NULL;
    for (int i = 0; credit && i < document->credits.count; i++)
        credit = strcmp(credit, document->credits.items[i]) == 0 ? NULL : credit;
    if (credit)
        WV_PUSH(&document->arena, &document->credits, credit);
    return true;
}

static bool bind(wv_document *document, wv_panel *panel, wv_error *error)
{
    map *m = panel->state = WV_NEW(&document->arena, map, 1);
    if (!wv_bind_map_sites(document, panel, &m->bound, error) ||
        !wv_atlas_build(&document->arena, &panel->location->regions, m->bound.sites.items,
                        m->bound.sites.count, panel->design->layout->map.crs,
                        document->options.warnings, &m->atlas, error))
        return false;
    for (int page = 0; page < document->dataset.page_count; page++)
        for (int u = 0; u < panel->subjects[page].count; u++)
            if (m->bound.sites.items[panel->subjects[page].items[u].site].frame < 0)
                return WV_FAIL(
                    error, WV_ERROR_CONTENT,
                    "the projection cannot show \"%s\"; choose another CRS, or filter that row out",
                    panel->subjects[page].items[u].key);
    const char *basemap = panel->design->layout->map.basemap;
    return !basemap || credit_basemap(document, basemap, &m->atlas.frames[0], error);
}

/* Glyphs at the edge of the land reach past it, and those at points by half their size. */
static double border_of(const wv_panel *panel)
{
    const map *m = panel->state;
    double size = wv_max(wv_box_size(panel->extent).x, wv_box_size(panel->extent).y);
    return m->bound.site_of_region
               ? wv_min(BORDER_SHARE * size, WIDEST_BORDER)
               : 0.5 * size + (panel->shows_labels ? LABELLED_BORDER : BARE_BORDER);
}

/* Drops the points that lie too near the last to be seen. */
static void scale_figure(wv_arena *arena, const window *w, const wv_figure *figure, wv_figure *out)
{
    *out = (wv_figure){0};
    for (int r = 0; r < figure->count; r++) {
        const wv_subpath *ring = &figure->items[r];
        wv_subpath scaled = {WV_NEW(arena, wv_vec2, ring->count), 0, false, ring->closed};
        for (int i = 0; i < ring->count; i++) {
            wv_vec2 point = wv_step(w->offset, ring->points[i], w->scale);
            if (i == 0 || i + 1 == ring->count ||
                wv_distance(point, scaled.points[scaled.count - 1]) > FINEST_STEP)
                scaled.points[scaled.count++] = point;
        }
        if (wv_boxes_meet(w->box, wv_box_of(scaled.points, scaled.count)))
            WV_PUSH(arena, out, scaled);
    }
}

static window window_of(const wv_frame *frame, wv_box box, double border)
{
    wv_vec2 room = wv_box_size(wv_box_grown(box, -border)), size = wv_box_size(frame->bounds);
    double scale = wv_min(room.x / size.x, room.y / size.y);
    return (window){box, scale, wv_step(wv_box_centre(box), wv_box_centre(frame->bounds), -scale)};
}

static void fill_window(wv_arena *arena, const wv_frame *frame, window *out)
{
    out->lands = WV_NEW(arena, wv_figure, frame->lands.count + 1);
    scale_figure(arena, out, &frame->graticule, &out->graticule);
    for (int i = 0; i < frame->lands.count; i++)
        scale_figure(arena, out, &frame->lands.items[i].outline, &out->lands[i]);
}

/* The main frame, and the insets in rows below it. Sets the bottom of *box. */
static void frame_windows(const wv_panel *panel, wv_box *box)
{
    map *m = panel->state;
    wv_vec2 size = wv_box_size(m->atlas.frames[0].bounds), glyph = wv_box_size(panel->extent);
    double width = wv_box_size(*box).x, border = border_of(panel), inner = width - 2.0 * border;
    box->max.y = box->min.y + wv_min(inner * size.y / size.x, TALLEST * inner) + 2.0 * border;
    m->windows[0] = window_of(&m->atlas.frames[0], *box, border);
    double side = wv_min(width, wv_max(INSET_SHARE * width, wv_max(glyph.x, glyph.y) + INSET_ROOM)),
           x = width;
    for (int f = 1; f < m->atlas.frame_count; f++, x += side + INSET_GAP) {
        if (x + side > width) {
            x = 0.0;
            box->max.y += INSET_GAP + side;
        }
        m->windows[f] = window_of(
            &m->atlas.frames[f],
            wv_box_at((wv_vec2){box->min.x + x, box->max.y - side}, (wv_vec2){side, side}),
            INSET_BORDER_SHARE * side);
    }
}

/* In windows that are framed. */
static void anchor_sites(wv_arena *arena, const wv_panel *panel)
{
    map *m = panel->state;
    for (int f = 0; f < m->atlas.frame_count; f++)
        fill_window(arena, &m->atlas.frames[f], &m->windows[f]);
    for (int s = 0; s < m->bound.sites.count; s++) {
        const wv_atlas_site *site = &m->bound.sites.items[s];
        assert(site->frame >= 0 && site->frame < m->atlas.frame_count); /* bind() has checked */
        const window *w = &m->windows[site->frame];
        m->places[s].anchor = wv_step(w->offset, site->anchor, w->scale);
        m->places[s].room = site->room * w->scale;
        m->places[s].region = site->land >= 0 ? &w->lands[site->land] : NULL;
    }
}

/* Returns how many glyphs overlap. */
static int place_sites(const wv_document *document, const wv_panel *panel, wv_box box, int tries)
{
    map *m = panel->state;
    wv_footprint glyph = wv_common_footprint(document, panel);
    int overlapping =
        wv_place_sites(m->places, m->bound.sites.count, glyph, (wv_place_area){box}, true);
    return wv_fits_view(document) ? wv_refine_places(m->places, m->bound.sites.count, glyph,
                                                     (wv_place_area){box}, tries)
                                  : overlapping;
}

static int place_on_trial(wv_document *document, const wv_panel *panel, wv_box box)
{
    wv_drawing_clear(&document->scratch);
    anchor_sites(&document->scratch.arena, panel);
    return place_sites(document, panel, box, QUICK_TRIES);
}

static double width_that_fits(const wv_panel *panel)
{
    const map *m = panel->state;
    wv_vec2 size = wv_box_size(m->atlas.frames[0].bounds);
    return sqrt(m->footprint / (GOOD_COVER * m->atlas.frames[0].land_share) * size.x / size.y) +
           2.0 * border_of(panel);
}

static void measure_labels(wv_document *document, const wv_panel *panel)
{
    map *m = panel->state;
    const char **measured = WV_NEW(&document->arena, const char *, m->bound.sites.count);
    memset(m->places, 0, (size_t)m->bound.sites.count * sizeof *m->places);
    for (int page = 0; panel->shows_labels && page < document->dataset.page_count; page++) {
        for (int u = 0; u < panel->subjects[page].count; u++) {
            const wv_subject *subject = &panel->subjects[page].items[u];
            wv_vec2 *own = &m->places[subject->site].label_size,
                    size = measured[subject->site] &&
                                   strcmp(measured[subject->site], subject->label) == 0
                               ? *own
                               : wv_label_size(document, panel, subject->label);
            *own = (wv_vec2){wv_max(own->x, size.x), wv_max(own->y, size.y)};
            measured[subject->site] = subject->label;
        }
    }
}

static void measure_sites(wv_document *document, const wv_panel *panel)
{
    map *m = panel->state;
    wv_vec2 form = wv_label_form(document, panel);
    if (!m->places)
        m->places = WV_NEW(&document->arena, wv_site_place, m->bound.sites.count);
    if (panel->shows_labels && !wv_same_point(form, m->label_form))
        measure_labels(document, panel);
    m->label_form = form;
    m->footprint = 0.0;
    double glyph = wv_glyph_area(panel);
    for (int s = 0; s < m->bound.sites.count; s++)
        if (m->bound.sites.items[s].frame == 0)
            m->footprint += glyph + m->places[s].label_size.x * m->places[s].label_size.y;
}

/* Without a view or a given width, a map grows until its glyphs fit, up to the size of a poster. */
static bool measure(wv_document *document, wv_panel *panel, wv_error *error)
{
    (void)error;
    map *m = panel->state;
    measure_sites(document, panel);
    wv_vec2 size = wv_box_size(m->atlas.frames[0].bounds);
    double narrowing = wv_clamp(size.x / size.y, 1.0 / TALLEST, 1.0),
           widest = LONGEST_SIDE * narrowing, given = panel->design->layout->width;
    panel->least_width = 2.0 * border_of(panel) + wv_box_size(panel->extent).x + LEAST_ROOM;
    panel->natural_width = given > 0.0 ? given
                                       : wv_max(USUAL_SIDE * narrowing + 2.0 * border_of(panel),
                                                width_that_fits(panel));
    if (given == 0.0 && panel->natural_width > widest)
        panel->natural_width =
            panel->natural_width > HOPELESS_WIDTH * widest ? PILE_WIDTH * widest : widest;
    for (int tries = 0;
         tries < MOST_GROWTHS && !wv_fits_view(document) && given == 0.0 &&
         document->design->width == 0.0 && panel->natural_width >= width_that_fits(panel) &&
         GROWTH * panel->natural_width < widest;
         tries++) {
        wv_box box = {{0, 0}, {panel->natural_width, 0}};
        frame_windows(panel, &box);
        if (place_on_trial(document, panel, box) == 0)
            break;
        panel->natural_width *= GROWTH;
    }
    return true;
}

static bool read_basemap(wv_document *document, const char *path, const wv_frame *frame, window *w,
                         wv_error *error)
{
    wv_vec2 size = wv_box_size(w->box),
            low = wv_scale(wv_sub(w->box.min, w->offset), 1.0 / w->scale),
            high = wv_scale(wv_sub(w->box.max, w->offset), 1.0 / w->scale);
    double density = wv_min(BASEMAP_PIXELS_PER_MM, BASEMAP_PIXELS / wv_max(size.x, size.y));
    const char *credit = NULL;
    w->basemap = (wv_image){(int)ceil(size.x * density), (int)ceil(size.y * density), NULL};
    if (!wv_basemap_read(&document->arena, path, frame->definition,
                         (wv_box){{low.x, -high.y}, {high.x, -low.y}}, &w->basemap, &credit, error))
        return false;
    bool covers = false;
    for (int i = 0; i < w->basemap.width * w->basemap.height && !covers; i++)
        covers = w->basemap.pixels[4 * (size_t)i + WV_ALPHA] > 0;
    if (!covers)
        wv_warn(document->options.warnings,
                "%s: it does not cover the map; choose a basemap of this area", path);
    return true;
}

static void arrange(wv_document *document, wv_panel *panel)
{
    (void)document;
    frame_windows(panel, &panel->box);
}

static void try_places(wv_document *document, const wv_panel *panel, double most_cover,
                       wv_crowding *out)
{
    const map *m = panel->state;
    wv_vec2 size = wv_scale(wv_box_size(m->atlas.frames[0].bounds), m->windows[0].scale);
    int count = m->bound.sites.count;
    *out = (wv_crowding){m->footprint / (m->atlas.frames[0].land_share * size.x * size.y), count,
                         count, 0};
    if (out->cover > most_cover)
        return;
    out->overlaps = place_on_trial(document, panel, panel->box);
    for (int s = 0; s < count; s++)
        out->leaders += m->places[s].has_leader;
}

static void warn_of_overlaps(const wv_document *document, const wv_panel *panel, int overlapping)
{
    double width = wv_box_size(panel->box).x,
           growth = wv_max(LEAST_ADVISED_GROWTH, ADVISED_SPARE * width_that_fits(panel) / width),
           size = wv_max(wv_box_size(panel->extent).x, wv_box_size(panel->extent).y);
    bool may_shrink = !panel->guide->has_free_size;
    wv_warn(document->options.warnings,
            "%d of %d glyphs have no room on a map %.0f mm wide, and overlap; %s%s", overlapping,
            ((const map *)panel->state)->bound.sites.count, width,
            WV_REMEDY_WITH_BOTH(
                may_shrink ? WV_WIDER_OR_SMALLER : WV_WIDER_OR_FEWER,
                wv_format_fixed(
                    ADVISED_STEP * ceil((growth * width + ADVISED_MARGINS) / ADVISED_STEP), 0)
                    .text,
                wv_format_digits(ADVISED_SIZE * size / growth, 2).text),
            may_shrink && panel->shows_labels ? " without labels" : "");
}

/* The earlier panels have their places by now. */
static bool follow_twin(const wv_document *document, const wv_panel *panel)
{
    const map *m = panel->state;
    wv_footprint own = wv_common_footprint(document, panel);
    for (const wv_panel *other = document->panels.items; other < panel; other++) {
        if (!wv_are_twins(document, panel, other))
            continue;
        const map *model = other->state;
        wv_footprint glyph = wv_common_footprint(document, other);
        if (model->bound.sites.count == m->bound.sites.count &&
            wv_same_point(glyph.size, own.size) && glyph.bevel == own.bevel &&
            wv_copy_places(model->places, m->places, m->bound.sites.count,
                           wv_sub(wv_box_centre(panel->box), wv_box_centre(other->box))))
            return true;
    }
    return false;
}

static bool finish(wv_document *document, wv_panel *panel, wv_error *error)
{
    map *m = panel->state;
    anchor_sites(&document->arena, panel);
    if (!follow_twin(document, panel))
        place_sites(document, panel, panel->box, THOROUGH_TRIES);
    int overlapping = wv_count_overlaps(m->places, m->bound.sites.count);
    if (overlapping > 0)
        warn_of_overlaps(document, panel, overlapping);
    const char *basemap = panel->design->layout->map.basemap;
    for (int f = 0; basemap && f < m->atlas.frame_count; f++)
        if (!read_basemap(document, basemap, &m->atlas.frames[f], &m->windows[f], error))
            return false;
    return true;
}

static void draw_window(const wv_theme *theme, const map *m, int index, wv_drawing *out)
{
    const window *w = &m->windows[index];
    const wv_frame *frame = &m->atlas.frames[index];
    wv_figure edge = wv_figure_of_box(out, w->box);
    const wv_figure *clip = WV_COPY(&out->arena, wv_figure, &edge, 1);
    bool is_cut = index > 0 || w->basemap.pixels || frame->lands.count == 0;
    if (w->basemap.pixels)
        wv_drawing_add(out, (wv_item){.kind = WV_ITEM_IMAGE, .image = {w->basemap, w->box}});
    else if (w->graticule.count > 0)
        wv_drawing_add(
            out, (wv_item){.kind = WV_ITEM_FIGURE,
                           .clip = clip,
                           .figure = {w->graticule, {.stroke = theme->rule, .width = LINE_WIDTH}}});
    for (int i = 0; i < frame->lands.count; i++)
        is_cut =
            is_cut || (w->lands[i].count > 0 && !wv_box_holds(w->box, wv_figure_box(&w->lands[i])));
    for (int i = 0; i < frame->lands.count; i++) {
        bool has_rows =
            !m->bound.site_of_region || m->bound.site_of_region[frame->lands.items[i].region] >= 0;
        wv_paint paint = {.fill = w->basemap.pixels ? (wv_color){0}
                                  : has_rows        ? theme->land
                                                    : theme->unused_land,
                          .stroke = w->basemap.pixels ? theme->muted : theme->border,
                          .width = LINE_WIDTH};
        if (w->lands[i].count > 0)
            wv_drawing_add(out, (wv_item){.kind = WV_ITEM_FIGURE,
                                          .clip = is_cut ? clip : NULL,
                                          .figure = {w->lands[i], paint}});
    }
    if (is_cut)
        wv_draw_figure(out, edge, (wv_paint){.stroke = theme->border, .width = LINE_WIDTH});
}

static void draw_backdrop(wv_document *document, const wv_panel *panel, wv_drawing *out)
{
    const map *m = panel->state;
    for (int f = 0; f < m->atlas.frame_count; f++)
        draw_window(&document->theme, m, f, out);
}

static bool draw_page(wv_document *document, const wv_panel *panel, int page, wv_drawing *out,
                      wv_error *error)
{
    const map *m = panel->state;
    return wv_draw_placed_subjects(
        document, panel, &panel->subjects[page], m->places,
        m->windows[0].basemap.pixels || !panel->location->regions.list.count ? document->theme.paper
                                                                             : document->theme.land,
        out, error);
}

void wv_map_unmatched_regions(wv_arena *arena, const wv_panel *panel, int page, wv_string_list *out)
{
    const map *m = panel->state;
    bool *is_drawn = WV_NEW(arena, bool, m->bound.sites.count);
    for (int u = 0; u < panel->subjects[page].count; u++)
        is_drawn[panel->subjects[page].items[u].site] = true;
    for (int r = 0; m->bound.site_of_region && r < panel->location->regions.list.count; r++)
        if (m->bound.site_of_region[r] < 0 || !is_drawn[m->bound.site_of_region[r]])
            WV_PUSH(arena, out, panel->location->regions.list.items[r].key);
}

const char *wv_map_georeference(const wv_panel *panel, double *scale, wv_vec2 *offset)
{
    const map *m = panel->state;
    *scale = 1.0 / m->windows[0].scale;
    *offset = (wv_vec2){-m->windows[0].offset.x * *scale, m->windows[0].offset.y * *scale};
    return m->atlas.frames[0].definition;
}

const wv_site_place *wv_map_place(const wv_panel *panel, const wv_subject *subject)
{
    assert(panel->design->kind == WV_LAYOUT_MAP);
    return &((const map *)panel->state)->places[subject->site];
}

const wv_panel_kind wv_map_panel = {.bind = bind,
                                    .measure = measure,
                                    .arrange = arrange,
                                    .try_places = try_places,
                                    .finish = finish,
                                    .draw_backdrop = draw_backdrop,
                                    .draw_page = draw_page};
