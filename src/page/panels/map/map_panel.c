#include "page/panels/map/map_panel.h"

#include "core/base/remedy.h"
#include "data/places/join_warnings.h"
#include "page/binding/ground.h"
#include "page/panels/arrange/twins.h"
#include "page/panels/map/map_atlas.h"
#include "page/panels/map/map_basemap.h"
#include "page/panels/map/map_draw.h"
#include "page/panels/map/map_foot.h"
#include "page/panels/map/map_labels.h"
#include "page/panels/map/map_merge.h"
#include "page/panels/map/map_order.h"
#include "page/panels/map/map_places.h"
#include "page/panels/map/map_windows.h"
#include "page/panels/subjects.h"

#include <assert.h>

#define LEAST_ROOM 10.0  /* millimetres in the narrowest map, beside one glyph */
#define MOST_UNFILLED 20 /* glyphs on built-in regions */
#define FEW_STRAYS 1
#define TILE_COVER 0.4    /* what a tile map reports: its glyphs fit their tiles, or do not */
#define FEW_LEFT_OUT 0.25 /* of the glyphs: with more that have no room, the map shows a choice */

/* To bring a displaced glyph home: while sizes are tried, and for the page that is drawn. The
 * second search begins as the first, so it ends no worse. */
#define QUICK_TRIES 16
#define THOROUGH_TRIES 150

/* A map without a view, growing until its glyphs fit. */
#define USUAL_SIDE 205.0      /* millimetres: the longer one */
#define LONGEST_SIDE 800.0    /* millimetres, that it grows to by itself */
#define NARROWEST (1.0 / 1.5) /* of those, for a tall map */
#define GOOD_COVER 0.42       /* the share of the land that glyphs and labels can take */
#define GROWTH 1.15           /* of its width, at each try */
#define MOST_GROWTHS 4
#define HOPELESS_WIDTH 1.3 /* of the widest: if it needs more, it does not grow to that */
#define PILE_WIDTH 0.5     /* of the widest, which it then takes */

static bool bind(wv_document *document, wv_panel *panel, wv_error *error)
{
    wv_map *m = panel->state = WV_NEW(&document->arena, wv_map, 1);
    const wv_map_design *design = wv_map_design_of(panel);
    if (design->fill && !panel->location->column)
        return WV_FAIL(error, WV_ERROR_ARGUMENT,
                       "a fill colours regions, and this is a map of points; join the rows to "
                       "regions, or show the column by inner-color");
    if (!wv_bind_map_sites(document, panel, &m->bound, error) ||
        !wv_bind_priorities(document, panel, error))
        return false;
    m->places = WV_NEW(&document->arena, wv_site_place, m->bound.sites.count);
    m->subject_of_site = WV_NEW(&document->arena, const wv_subject *, m->bound.sites.count);
    for (int page = document->dataset.page_count - 1; page >= 0; page--)
        for (const wv_subject *own = panel->subjects[page].items;
             own != WV_END(panel->subjects[page]); own++)
            m->subject_of_site[own->site] = own;
    if (!wv_build_map_atlas(document, panel, error))
        return false;
    int in_frame = 0;
    wv_count_left_out(panel, (int)(wv_fullest_page(panel) - panel->subjects), &in_frame);
    wv_panel_decide_on_labels(panel, in_frame);
    wv_caption_small_states(document, panel, &m->bound.sites);
    if (m->atlas.is_tiled)
        wv_caption_tiles(document, panel, m->bound.sites.items);
    if (design->scale_bar > WV_NO_BAR && m->atlas.frames[0].metres == 0.0)
        wv_warn(document->options.warnings,
                "the map has no scale bar, since no one scale holds across it");
    return !design->basemap ||
           wv_credit_basemap(document, design->basemap, &m->atlas.frames[0], error);
}

static void fill_like_glyphs(const wv_panel *panel)
{
    const wv_map_design *design = wv_map_design_of(panel);
    if (panel->location->column && !design->is_never_filled && !design->basemap)
        wv_fill_ground_like_glyphs(&panel->guide->tree);
}

/* Glyphs this many are small, and a reader takes in the pattern by its colours. */
static void dress(wv_panel *panel)
{
    bool is_asked = wv_map_design_of(panel)->palette || wv_map_design_of(panel)->is_always_filled;
    if (is_asked || (panel->most_subjects > MOST_UNFILLED &&
                     panel->guide->tree.mappings.count == 1 && panel->location->regions.builtin))
        fill_like_glyphs(panel);
}

static int place_on_trial(wv_document *document, const wv_panel *panel)
{
    wv_drawing_clear(&document->scratch);
    wv_fill_windows(&document->scratch.arena, panel);
    return wv_place_map_sites(document, panel, QUICK_TRIES);
}

static double width_that_fits(const wv_panel *panel)
{
    const wv_map *m = panel->state;
    wv_vec2 size = wv_box_size(m->atlas.frames[0].bounds);
    return sqrt(m->footprint / (GOOD_COVER * m->atlas.frames[0].land_share) * size.x / size.y) +
           2.0 * wv_map_border(panel);
}

/* Whether the map shows a region that lacks a row on some page. */
static bool has_empty_regions(const wv_document *document, const wv_panel *panel)
{
    const wv_map *m = panel->state;
    for (const wv_frame *frame = m->atlas.frames; frame < m->atlas.frames + m->atlas.frame_count;
         frame++)
        for (const wv_land *land = frame->lands.items;
             m->bound.site_of_region && land != WV_END(frame->lands); land++)
            if (land->region >= 0 && m->bound.site_of_region[land->region] < 0 &&
                wv_boxes_meet(frame->bounds, wv_figure_box(&land->outline)))
                return true;
    for (int page = 0; wv_is_filled(panel) && page < document->dataset.page_count; page++)
        if (panel->subjects[page].count < m->bound.sites.count)
            return true;
    return false;
}

/* Without a view or a given width, a map grows until its glyphs fit, up to the size of a poster. */
static bool measure(wv_document *document, wv_panel *panel, wv_error *error)
{
    wv_map *m = panel->state;
    if (!wv_measure_map_sites(document, panel, error))
        return false;
    panel->guide->has_empty_regions =
        panel->guide->has_empty_regions || has_empty_regions(document, panel);
    wv_vec2 size = wv_box_size(m->atlas.frames[0].bounds);
    double narrowing = wv_clamp(size.x / size.y, NARROWEST, 1.0), widest = LONGEST_SIDE * narrowing,
           given = panel->design->layout->width;
    panel->least_width = 2.0 * wv_map_border(panel) + wv_box_size(panel->extent).x + LEAST_ROOM;
    panel->natural_width = given > 0.0 ? given
                                       : wv_max(USUAL_SIDE * narrowing + 2.0 * wv_map_border(panel),
                                                width_that_fits(panel));
    if (given == 0.0 && panel->natural_width > widest)
        panel->natural_width =
            panel->natural_width > HOPELESS_WIDTH * widest ? PILE_WIDTH * widest : widest;
    for (int tries = 0;
         tries < MOST_GROWTHS && !wv_fits_view(document) && given == 0.0 &&
         document->design->width == 0.0 && panel->natural_width >= width_that_fits(panel) &&
         GROWTH * panel->natural_width < widest;
         tries++) {
        wv_frame_windows(document, panel, &(wv_box){{0, 0}, {panel->natural_width, 0}});
        if (place_on_trial(document, panel) == 0)
            break;
        panel->natural_width *= GROWTH;
    }
    return true;
}

static void arrange(wv_document *document, wv_panel *panel)
{
    wv_frame_windows(document, panel, &panel->box);
    panel->box.max.y += wv_map_foot_height(document, panel);
}

static void try_places(wv_document *document, const wv_panel *panel, double most_cover,
                       wv_crowding *out)
{
    const wv_map *m = panel->state;
    wv_vec2 size = wv_scale(wv_box_size(m->atlas.frames[0].bounds), m->windows[0].scale);
    int count = m->bound.sites.count;
    *out = (wv_crowding){m->atlas.is_tiled
                             ? TILE_COVER
                             : m->footprint / (m->atlas.frames[0].land_share * size.x * size.y),
                         count, count, 0};
    if (out->cover > most_cover || m->fullness != WV_ALL_FIT)
        return;
    out->overlaps = place_on_trial(document, panel);
    for (int s = 0; s < count; s++)
        out->leaders += m->places[s].has_leader;
    /* Where the colours show every row, a tangle of lines is worse than a few glyphs less. */
    if (wv_is_filled(panel) && wv_count_strays(panel) > FEW_STRAYS)
        out->overlaps = wv_max_int(out->overlaps, 1);
}

/* The regions' colours then carry every row, and the few glyphs that stay need their names. */
static bool give_way(wv_document *document, wv_panel *panel, wv_crowding crowding)
{
    wv_map *m = panel->state;
    const wv_map_design *design = wv_map_design_of(panel);
    bool is_sparse =
        crowding.overlaps > FEW_LEFT_OUT * crowding.count || design->crowd != WV_LEAVE_OUT;
    m->fullness = is_sparse ? WV_FEW_FIT : WV_MOST_FIT;
    fill_like_glyphs(panel);
    panel->guide->omits_missing = wv_is_filled(panel) && wv_shows_one_column(&panel->guide->tree) &&
                                  panel->guide->panels.count == 1;
    wv_bind_values(document, panel);
    if (is_sparse) {
        panel->shows_labels =
            panel->design->has_labels && (panel->has_names || design->crowd == WV_MERGE);
        m->label_form = (wv_vec2){0, 0};
    }
    if (!is_sparse || !m->values || !panel->guide->omits_missing || design->crowd != WV_LEAVE_OUT)
        return is_sparse;
    if (!design->fill)
        wv_refine_ground(&panel->guide->tree, &panel->rows, m->values);
    wv_caption_with_values(document, panel, m->values);
    return is_sparse;
}

/* The earlier panels have their places by now. */
static bool follow_twin(const wv_document *document, const wv_panel *panel)
{
    const wv_map *m = panel->state;
    wv_footprint own = wv_common_footprint(document, panel);
    for (const wv_panel *other = document->panels.items; other < panel && m->notes.count == 0;
         other++) {
        if (!wv_are_twins(document, panel, other))
            continue;
        const wv_map *model = other->state;
        wv_footprint glyph = wv_common_footprint(document, other);
        if (model->bound.sites.count == m->bound.sites.count &&
            wv_same_point(glyph.size, own.size) && glyph.bevel == own.bevel &&
            wv_copy_places(model->places, m->places, m->bound.sites.count,
                           wv_sub(wv_box_centre(panel->box), wv_box_centre(other->box))))
            return true;
    }
    return false;
}

static void warn_of_left_out(const wv_document *document, const wv_panel *panel)
{
    int count = 0,
        left_out =
            wv_count_left_out(panel, (int)(wv_fullest_page(panel) - panel->subjects), &count);
    bool merges = wv_map_design_of(panel)->crowd == WV_MERGE;
    if (left_out > 0)
        wv_warn(document->options.warnings,
                "%d of %d glyphs have no room, and are %s, as the page says; %s", left_out, count,
                merges ? "merged with a neighbour" : "left out", WV_REMEDY(WV_SEE_LEFT_OUT));
}

static bool finish(wv_document *document, wv_panel *panel, wv_error *error)
{
    wv_map *m = panel->state;
    const wv_map_design *design = wv_map_design_of(panel);
    wv_fill_windows(&document->arena, panel);
    if (!follow_twin(document, panel))
        wv_place_map_sites(document, panel,
                           m->fullness == WV_MOST_FIT ? QUICK_TRIES : THOROUGH_TRIES);
    wv_hide_crowded_sites(document, panel);
    warn_of_left_out(document, panel);
    if (design->crowd == WV_MERGE && m->fullness != WV_ALL_FIT &&
        !wv_merge_map_sites(document, panel, error))
        return false;
    for (int f = 0; design->basemap && f < m->atlas.frame_count; f++)
        if (!wv_read_window_basemap(document, design->basemap, &m->atlas.frames[f], &m->windows[f],
                                    error))
            return false;
    return true;
}

void wv_map_unmatched_regions(wv_arena *arena, const wv_panel *panel, int page, wv_string_list *out)
{
    const wv_map *m = panel->state;
    const wv_regions *regions = &panel->location->regions;
    bool *is_drawn = WV_NEW(arena, bool, m->bound.sites.count);
    for (int u = 0; u < panel->subjects[page].count; u++)
        is_drawn[panel->subjects[page].items[u].site] = true;
    for (int r = 0; m->bound.site_of_region && r < regions->list.count; r++)
        if (m->bound.site_of_region[r] < 0 ? !regions->list.items[r].is_optional
                                           : !is_drawn[m->bound.site_of_region[r]])
            WV_PUSH(arena, out, wv_key_of_region(&regions->list.items[r]));
}

const char *wv_map_georeference(const wv_panel *panel, double *scale, wv_vec2 *offset)
{
    const wv_map *m = panel->state;
    *scale = 1.0 / m->windows[0].scale;
    *offset = (wv_vec2){-m->windows[0].offset.x * *scale, m->windows[0].offset.y * *scale};
    return m->atlas.frames[0].definition;
}

wv_map_spot wv_map_spot_of(const wv_panel *panel, const wv_subject *subject)
{
    assert(panel->design->kind == WV_LAYOUT_MAP);
    const wv_map *m = panel->state;
    const wv_site_place *place = &m->places[subject->site];
    int lead = m->merged ? m->lead_of_site[subject->site] : -1;
    if (m->bound.sites.items[subject->site].frame < 0)
        return (wv_map_spot){{NAN, NAN}};
    if (place->least_zoom > 1.0)
        return (wv_map_spot){place->anchor,
                             .merged_into = lead >= 0 ? m->subject_of_site[lead]->key : NULL};
    return (wv_map_spot){place->centre, true, wv_distance(place->centre, place->anchor)};
}

const wv_panel_kind wv_map_panel = {.bind = bind,
                                    .dress = dress,
                                    .measure = measure,
                                    .arrange = arrange,
                                    .try_places = try_places,
                                    .give_way = give_way,
                                    .finish = finish,
                                    .draw_backdrop = wv_draw_map_backdrop,
                                    .draw_page = wv_draw_map_page};
