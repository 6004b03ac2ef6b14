#include "page/panels/map/map_places.h"

#include "data/places/builtin.h"
#include "media/canvas/transform.h"
#include "page/layout/placement.h"
#include "page/layout/refine.h"
#include "page/layout/thinning.h"
#include "page/panels/arrange/twins.h"
#include "page/panels/map/map_merge.h"
#include "page/panels/map/map_notes.h"
#include "page/panels/map/map_order.h"
#include "page/panels/map/map_windows.h"
#include "page/panels/placed_subjects.h"

/* In glyph sizes. */
#define FARTHEST_MOVE 1.5
#define CROWDED_MOVE 0.45   /* on a crowded map, where another will do as well */
#define AIR 0.17            /* between the glyphs of a crowded map */
#define FINE_AIR 1.6        /* the same where each glyph hides many regions */
#define FINE_REGIONS 4.0    /* under one glyph, from which that holds in full */
#define FINE_COUNTRIES 10.0 /* the same for countries, which readers look for by name */
#define NOTABLE_SHARE                                                                              \
    0.6 /* of a crowded map's regions, unless priorities are given: the rest get no glyph */

#define SPECK 0.04 /* of a glyph's area: where some must go, a smaller region's colour must do */
#define LEAST_INSET_LAND                                                                           \
    2.0 /* glyphs' areas; a glyph would hide the regions of a smaller inset                        \
         */

#define FEW_POINTS 100   /* so many still move as far as they may */
#define TILE_PADDING 0.4 /* millimetres within a tile's edge */

static void measure_labels(wv_document *document, const wv_panel *panel)
{
    wv_map *m = panel->state;
    const char **measured = WV_NEW(&document->arena, const char *, m->bound.sites.count);
    for (int page = 0; page < document->dataset.page_count; page++) {
        for (const wv_subject *subject = panel->subjects[page].items;
             subject != WV_END(panel->subjects[page]); subject++) {
            const char *text = wv_caption_of(subject);
            wv_vec2 *own = &m->places[subject->site].label_size,
                    size = measured[subject->site] && strcmp(measured[subject->site], text) == 0
                               ? *own
                               : wv_label_size(document, panel, text);
            *own = (wv_vec2){wv_max(own->x, size.x), wv_max(own->y, size.y)};
            measured[subject->site] = text;
        }
    }
}

/* A small glyph then takes less room, and has its label close by. */
static bool measure_shrinks(wv_document *document, const wv_panel *panel, wv_error *error)
{
    wv_map *m = panel->state;
    wv_composer composer = wv_panel_composer(document, panel, &document->scratch, error);
    for (int s = 0; s < m->bound.sites.count; s++)
        m->places[s].shrink = 1.0;
    for (int page = 0; page < document->dataset.page_count; page++) {
        for (int u = 0; u < panel->subjects[page].count; u++) {
            const wv_subject *subject = &panel->subjects[page].items[u];
            wv_drawing_clear(&document->scratch);
            if (!wv_compose_subject(document, &composer, subject, u))
                return false;
            wv_box own = wv_box_with(wv_items_extent(&document->scratch, 0, true),
                                     wv_box_centre(panel->extent));
            wv_vec2 middle = wv_box_centre(panel->extent),
                    half = wv_scale(wv_box_size(panel->extent), 0.5);
            double share = wv_max(wv_max(own.max.x - middle.x, middle.x - own.min.x) / half.x,
                                  wv_max(own.max.y - middle.y, middle.y - own.min.y) / half.y);
            m->places[subject->site].shrink =
                wv_clamp(1.0 - share, 0.0, m->places[subject->site].shrink);
        }
    }
    return true;
}

bool wv_measure_map_sites(wv_document *document, const wv_panel *panel, wv_error *error)
{
    wv_map *m = panel->state;
    const wv_parameter *size = panel->guide->tree.root->parameters[WV_KEY_SIZE];
    wv_vec2 form = wv_label_form(document, panel);
    bool has_changed = !wv_same_point(form, m->label_form);
    for (int s = 0; has_changed && s < m->bound.sites.count; s++)
        m->places[s].label_size = (wv_vec2){0, 0};
    if (panel->shows_labels && has_changed && m->fullness != WV_FEW_FIT)
        measure_labels(document, panel);
    m->label_form = form;
    if (size && size->mapping && !m->atlas.is_tiled && !measure_shrinks(document, panel, error))
        return false;
    m->footprint = 0.0;
    for (int s = 0; s < m->bound.sites.count; s++)
        if (m->bound.sites.items[s].frame == 0)
            m->footprint += wv_glyph_area(panel) * pow(1.0 - m->places[s].shrink, 2.0) +
                            m->places[s].label_size.x * m->places[s].label_size.y;
    return true;
}

/* The sites of one window, which are placed apart from the others. */
typedef struct batch {
    wv_document *document;
    const wv_panel *panel;
    wv_int_list sites;
    wv_site_place *places;
    wv_thinning how;
} batch;

static wv_vec2 label_size_of(void *context, int index)
{
    const batch *b = context;
    const wv_map *m = b->panel->state;
    const char *text = wv_caption_of(m->subject_of_site[b->sites.items[index]]);
    bool merges = wv_map_design_of(b->panel)->crowd == WV_MERGE;
    return wv_label_size(b->document, b->panel,
                         merges ? wv_merged_caption(&b->document->scratch.arena, b->panel, text,
                                                    m->bound.sites.count)
                                : text);
}

static double land_share_of(const void *map, wv_box box)
{
    return wv_land_share_of(map, box);
}

/* The regions' colours must show between the glyphs. */
static double air_of(const wv_panel *panel)
{
    const wv_map *m = panel->state;
    const wv_frame *frame = m->atlas.frames;
    wv_vec2 size = wv_scale(wv_box_size(frame->bounds), m->windows[0].scale);
    double hidden =
        frame->site_count * wv_glyph_area(panel) / (frame->land_share * size.x * size.y);
    const wv_builtin *set = panel->location->regions.builtin;
    double fine = set && set->kind == WV_COUNTRY ? FINE_COUNTRIES : FINE_REGIONS;
    return !wv_is_filled(panel) ? AIR
                                : AIR + (FINE_AIR - AIR) * pow(wv_min(hidden / fine, 1.0), 2.0);
}

/* Where the colours show every row: whether a glyph would hide more than it tells. */
static bool is_in_the_way(const wv_panel *panel, int site)
{
    const wv_map *m = panel->state;
    const wv_atlas_site *own = &m->bound.sites.items[site];
    const wv_frame *frame = &m->atlas.frames[own->frame];
    if (!wv_is_filled(panel) || wv_map_design_of(panel)->priority || m->atlas.is_tiled ||
        wv_map_design_of(panel)->crowd != WV_LEAVE_OUT)
        return false;
    double glyph = wv_glyph_area(panel) / pow(m->windows[own->frame].scale, 2.0);
    wv_vec2 size = wv_box_size(frame->bounds);
    if (own->frame > 0)
        return frame->site_count > 1 && !frame->plan.is_enlargement &&
               frame->land_share * size.x * size.y < LEAST_INSET_LAND * glyph;
    return m->fullness == WV_MOST_FIT && own->area < SPECK * glyph &&
           own->area < SPECK * frame->land_share * size.x * size.y / frame->site_count;
}

static batch start_batch(wv_arena *arena, wv_document *document, const wv_panel *panel, int frame,
                         const wv_int_list *order)
{
    const wv_map *m = panel->state;
    batch b = {document, panel, .how.glyph = wv_common_footprint(document, panel)};
    int *index_of_site = WV_NEW(arena, int, m->bound.sites.count);
    for (int s = 0; s < m->bound.sites.count; s++) {
        index_of_site[s] = b.sites.count;
        if (m->bound.sites.items[s].frame == frame)
            WV_PUSH(arena, &b.sites, s);
    }
    b.places = WV_NEW(arena, wv_site_place, b.sites.count + 1);
    for (int i = 0; i < b.sites.count; i++)
        b.places[i] = m->places[b.sites.items[i]];
    wv_int_list own_order = {0};
    for (int i = 0; order && i < order->count; i++)
        if (m->bound.sites.items[order->items[i]].frame == frame)
            WV_PUSH(arena, &own_order, index_of_site[order->items[i]]);
    wv_boxes taken = {0};
    wv_list_note_boxes(arena, panel, &taken);
    for (int f = 1; f < m->atlas.frame_count; f++)
        if (frame == 0 || (f == frame && m->windows[f].title.min.x < INFINITY))
            WV_PUSH(arena, &taken, frame == 0 ? m->windows[f].box : m->windows[f].title);
    b.how.area =
        (wv_place_area){wv_box_grown(m->windows[frame].box, frame > 0 ? -WV_INSET_PADDING : 0.0),
                        taken.items,
                        taken.count,
                        FARTHEST_MOVE * wv_nominal_size(panel),
                        frame == 0 && m->bound.site_of_region ? land_share_of : NULL,
                        m};
    b.how.order = own_order.items;
    b.how.order_count = own_order.count;
    b.how.air = m->fullness == WV_FEW_FIT && !m->atlas.frames[frame].plan.is_enlargement
                    ? air_of(panel) * wv_nominal_size(panel)
                    : 0.0;
    b.how.has_labels_below = m->bound.site_of_region && frame == 0;
    b.how.drops_strays = wv_is_filled(panel);
    b.how.label_size = panel->shows_labels ? label_size_of : NULL;
    return b;
}

static void end_batch(const batch *b)
{
    for (int i = 0; i < b->sites.count; i++)
        ((wv_map *)b->panel->state)->places[b->sites.items[i]] = b->places[i];
}

static void place_batch(batch *b, int tries)
{
    const wv_panel *panel = b->panel;
    const wv_map *m = panel->state;
    int count = b->sites.count;
    b->how.context = b;
    if (m->fullness == WV_FEW_FIT) {
        const wv_map_design *design = wv_map_design_of(panel);
        if (design->crowd == WV_MERGE ||
            (!design->priority && count > (panel->location->column ? 1 : FEW_POINTS)))
            b->how.area.reach = CROWDED_MOVE * wv_nominal_size(panel);
        if (wv_is_filled(panel) && !design->priority && design->crowd == WV_LEAVE_OUT &&
            count > FEW_POINTS)
            b->how.order_count = (int)ceil(NOTABLE_SHARE * b->how.order_count);
        wv_thin_sites(b->places, count, &b->how);
    } else if (m->fullness == WV_MOST_FIT) {
        wv_drop_fewest_sites(b->places, count, &b->how, tries);
    } else {
        wv_place_sites(b->places, count, b->how.glyph, b->how.area, true);
        if (wv_fits_view(b->document))
            wv_refine_places(b->places, count, b->how.glyph, b->how.area, tries);
    }
}

/* A glyph stands above its label, and both within their tile. */
static void place_on_tiles(const wv_panel *panel)
{
    const wv_map *m = panel->state;
    wv_vec2 glyph = wv_box_size(panel->extent);
    for (wv_site_place *place = m->places; place < m->places + m->bound.sites.count; place++) {
        wv_vec2 label = place->label_size;
        place->centre = wv_add(place->anchor, (wv_vec2){0.0, -0.5 * label.y});
        place->label =
            wv_box_at(wv_add(place->centre, (wv_vec2){-0.5 * label.x, 0.5 * glyph.y}), label);
        place->overlaps = wv_max(wv_max(glyph.x, label.x), glyph.y + label.y) >
                          2.0 * (place->room - TILE_PADDING);
    }
}

int wv_place_map_sites(wv_document *document, const wv_panel *panel, int tries)
{
    const wv_map *m = panel->state;
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    wv_place_notes(document, panel);
    wv_int_list order = m->fullness == WV_ALL_FIT
                            ? (wv_int_list){0}
                            : wv_order_sites(&arena, panel, document->dataset.page_count);
    int kept = 0;
    for (int i = 0; i < order.count; i++)
        if (m->bound.sites.items[order.items[i]].frame >= 0 &&
            !is_in_the_way(panel, order.items[i]))
            order.items[kept++] = order.items[i];
    order.count = kept;
    bool is_on_tiles = m->atlas.is_tiled && m->fullness == WV_ALL_FIT;
    for (int f = 0; !is_on_tiles && f < m->atlas.frame_count; f++) {
        batch b = start_batch(&arena, document, panel, f, &order);
        place_batch(&b, tries);
        end_batch(&b);
    }
    if (is_on_tiles)
        place_on_tiles(panel);
    int overlapping = 0;
    for (int s = 0; s < m->bound.sites.count; s++)
        overlapping += m->bound.sites.items[s].frame >= 0 && m->places[s].overlaps;
    return overlapping;
}

void wv_hide_crowded_sites(wv_document *document, const wv_panel *panel)
{
    const wv_map *m = panel->state;
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    bool any = false;
    for (int s = 0; s < m->bound.sites.count; s++) {
        bool is_hidden = m->bound.sites.items[s].frame < 0 || m->places[s].overlaps;
        m->places[s].least_zoom = is_hidden ? INFINITY : 0.0;
        any |= is_hidden;
    }
    if (!any || !document->options.is_zoomable)
        return;
    wv_int_list order = wv_order_sites(&arena, panel, document->dataset.page_count);
    for (int f = 0; f < m->atlas.frame_count; f++) {
        batch b = start_batch(&arena, document, panel, f, &order);
        b.how.context = &b;
        b.how.air = AIR * wv_nominal_size(panel);
        wv_place_for_zooming(b.places, b.sites.count, &b.how);
        end_batch(&b);
    }
}

int wv_count_strays(const wv_panel *panel)
{
    const wv_map *m = panel->state;
    int count = 0;
    for (int s = 0; s < m->bound.sites.count; s++)
        count += m->bound.sites.items[s].frame == 0 &&
                 wv_is_stray(&m->places[s], wv_glyph_side(panel),
                             (wv_place_area){.land_share = land_share_of, .context = m});
    return count;
}
