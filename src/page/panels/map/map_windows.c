#include "page/panels/map/map_windows.h"

#include "media/canvas/typeset.h"

#define TALLEST 1.5      /* in widths */
#define FINEST_STEP 0.06 /* millimetres between the points of a border; less is not seen */

/* Round the land, in millimetres unless they are shares. */
#define BORDER_SHARE 0.3    /* of a glyph's size, on a map of regions */
#define WIDEST_BORDER 8.0   /* there */
#define LABELLED_BORDER 8.0 /* past the glyphs on a map of points */
#define BARE_BORDER 3.0     /* the same without labels */

/* Insets. Shares are of the map's width. */
#define FOUND_SHARE 0.09
#define ENLARGED_SHARE 0.18
#define WIDEST_SHARE 0.25
#define GLYPH_ROOM 2.6  /* times the area of an inset's glyphs, which it would like to have */
#define LABEL_WIDTH 8.6 /* in text sizes: what an inset keeps for a label */
#define BARE_HEIGHT 9.0 /* millimetres below the title of one without glyphs */
#define INSET_GAP 2.0   /* millimetres */
#define INSET_BORDER_SHARE 0.08 /* of its shorter side */
#define FLATTEST 0.5            /* its height, of its width; and the reverse */
#define STEPS 48                /* places that are tried along each edge */
#define PROTRUSION_COST 14.0    /* of a millimetre that the map grows, against one along its foot */
#define RISE_COST 0.6           /* of one above its foot */

double wv_map_border(const wv_panel *panel)
{
    const wv_map *m = panel->state;
    double size = wv_glyph_side(panel);
    return m->atlas.is_tiled ? 0.0
           : m->bound.site_of_region
               ? wv_min(BORDER_SHARE * size, WIDEST_BORDER)
               : 0.5 * size + (panel->shows_labels ? LABELLED_BORDER : BARE_BORDER);
}

wv_text_style wv_inset_title_style(const wv_document *document)
{
    wv_text_style style = wv_theme_text(&document->theme, WV_NOTE, WV_ALIGN_LEFT);
    style.keep_words = true;
    return style;
}

/* The frame fills `inner`. */
static wv_map_window window_of(const wv_frame *frame, wv_box box, wv_box inner)
{
    wv_vec2 room = wv_box_size(inner), size = wv_box_size(frame->bounds);
    double scale = wv_max(WV_TINY, wv_min(room.x / size.x, room.y / size.y));
    return (wv_map_window){box, scale,
                           wv_step(wv_box_centre(inner), wv_box_centre(frame->bounds), -scale),
                           WV_EMPTY_BOX};
}

double wv_land_share_of(const wv_map *m, wv_box box)
{
    const wv_map_window *main = m->windows;
    box = wv_box_moved(box, wv_scale(main->offset, -1.0));
    return wv_covered_share(m->cover, (wv_box){wv_scale(box.min, 1.0 / main->scale),
                                               wv_scale(box.max, 1.0 / main->scale)});
}

/* Where only a few glyphs are shown, those of far-off islands are not worth the room. */
static bool has_glyphs(const wv_panel *panel, const wv_frame *frame)
{
    const wv_map *m = panel->state;
    return frame->site_count > 0 &&
           (frame->plan.is_enlargement || frame->plan.width > 0.0 || m->fullness != WV_FEW_FIT ||
            !wv_is_filled(panel) || wv_map_design_of(panel)->priority);
}

/* A lone glyph's label says the same. */
static bool has_title(const wv_panel *panel, const wv_frame *frame)
{
    return frame->plan.name &&
           (frame->plan.is_enlargement || (frame->plan.width > 0.0 && frame->site_count != 1) ||
            !panel->shows_labels || !has_glyphs(panel, frame));
}

static wv_vec2 inset_size(const wv_document *document, const wv_panel *panel, const wv_frame *frame,
                          double width, wv_vec2 title)
{
    const wv_map *m = panel->state;
    wv_vec2 content = wv_box_size(frame->bounds),
            least = wv_box_size(wv_box_grown(panel->extent, INSET_GAP));
    double aspect = wv_clamp(content.y / content.x, FLATTEST, 1.0 / FLATTEST),
           text = document->theme.least_text;
    if (panel->shows_labels)
        least =
            (wv_vec2){wv_max(least.x, LABEL_WIDTH * text), least.y + 2.0 * WV_LINE_HEIGHT * text};
    if (!has_glyphs(panel, frame) && frame->plan.width == 0.0 && !frame->plan.is_enlargement)
        return (wv_vec2){wv_max(title.x, LABEL_WIDTH * text), title.y + BARE_HEIGHT};
    least = frame->site_count > 0 ? least : (wv_vec2){0, 0};
    double crowd = m->fullness == WV_FEW_FIT && !frame->plan.is_enlargement
                       ? 0.0
                       : (frame->site_count - 1) * least.x * least.y,
           usual =
               (frame->plan.is_enlargement ? ENLARGED_SHARE : FOUND_SHARE) * width / sqrt(aspect),
           own = frame->plan.width > 0.0
                     ? frame->plan.width * width
                     : wv_clamp(sqrt(GLYPH_ROOM * wv_max(0.0, crowd) / aspect / 2.0), usual,
                                WIDEST_SHARE * width / sqrt(wv_max(1.0, aspect)));
    return (wv_vec2){wv_min(width, wv_max(own, wv_max(least.x, title.x))),
                     wv_max(own * aspect, least.y) + title.y};
}

static void try_corner(const wv_map *m, int index, wv_box box, wv_box *best, double *least)
{
    wv_box main = m->windows[0].box, clear = wv_box_grown(box, INSET_GAP - WV_FIT_SLACK);
    double wanted = main.min.x + m->atlas.frames[index].plan.position *
                                     (wv_box_size(main).x - wv_box_size(box).x),
           cost = fabs(box.min.x - wanted) +
                  PROTRUSION_COST * wv_max(0.0, box.max.y - m->view.max.y) +
                  RISE_COST * wv_max(0.0, m->view.max.y - box.max.y);
    bool is_free = cost < *least && box.min.y >= main.min.y &&
                   (box.min.y > main.max.y || wv_land_share_of(m, clear) == 0.0);
    for (int f = 1; is_free && f < index; f++)
        is_free = !wv_boxes_meet(clear, m->windows[f].box);
    if (is_free) {
        *best = box;
        *least = cost;
    }
}

static wv_box place_inset(const wv_map *m, int index, wv_vec2 size)
{
    wv_box view = m->view, best = wv_box_at((wv_vec2){view.min.x, view.max.y + INSET_GAP}, size);
    wv_vec2 last = wv_sub(view.max, size);
    double least = INFINITY;
    for (int i = 0; i <= STEPS; i++) {
        wv_vec2 along = wv_lerp(view.min, last, (double)i / STEPS);
        const wv_vec2 corners[] = {{view.min.x, along.y}, {last.x, along.y}, {along.x, view.min.y}};
        for (int c = 0; c < WV_COUNT_OF(corners); c++)
            try_corner(m, index, wv_box_at(corners[c], size), &best, &least);
        for (int drop = 0; drop <= STEPS; drop += 2)
            try_corner(
                m, index,
                wv_box_at((wv_vec2){along.x, last.y + (size.y + INSET_GAP) * drop / STEPS}, size),
                &best, &least);
    }
    return best;
}

void wv_frame_windows(wv_document *document, const wv_panel *panel, wv_box *box)
{
    wv_map *m = panel->state;
    wv_vec2 size = wv_box_size(m->atlas.frames[0].bounds);
    double width = wv_box_size(*box).x, border = wv_map_border(panel), inner = width - 2.0 * border;
    box->max.y = box->min.y + wv_min(inner * size.y / size.x, TALLEST * inner) + 2.0 * border;
    m->windows[0] = window_of(&m->atlas.frames[0], m->view = *box, wv_box_grown(*box, -border));
    for (int f = 1; f < m->atlas.frame_count; f++) {
        const wv_frame *frame = &m->atlas.frames[f];
        wv_vec2 title = {0, 0};
        if (has_title(panel, frame))
            title = wv_add(
                wv_text_size(&document->scratch, frame->plan.name, wv_inset_title_style(document),
                             frame->plan.is_enlargement ? ENLARGED_SHARE * width
                                                        : LABEL_WIDTH * document->theme.least_text),
                (wv_vec2){2.0 * WV_INSET_PADDING, WV_INSET_PADDING});
        wv_vec2 own = inset_size(document, panel, frame, width, title);
        wv_box outer = place_inset(m, f, own),
               within = wv_box_grown(outer, -INSET_BORDER_SHARE * wv_min(own.x, own.y));
        within.min.y = wv_max(within.min.y, outer.min.y + title.y);
        m->windows[f] = window_of(frame, outer, within);
        m->windows[f].title = title.y > 0.0 ? wv_box_at(outer.min, title) : WV_EMPTY_BOX;
        m->view = wv_box_union(m->view, outer);
    }
    if (m->view.max.y - box->max.y <= WIDEST_BORDER) /* the frame takes in what barely sticks out */
        m->windows[0].box = m->view;
    box->max.y = m->view.max.y;
}

/* Drops the points that lie too near the last to be seen. */
static void scale_figure(wv_arena *arena, const wv_map_window *w, const wv_figure *figure,
                         wv_figure *out)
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

void wv_fill_windows(wv_arena *arena, const wv_panel *panel)
{
    wv_map *m = panel->state;
    for (int f = 0; f < m->atlas.frame_count; f++) {
        const wv_frame *frame = &m->atlas.frames[f];
        wv_map_window *w = &m->windows[f];
        w->lands = WV_NEW(arena, wv_figure, frame->lands.count + 1);
        scale_figure(arena, w, &frame->graticule, &w->graticule);
        scale_figure(arena, w, &frame->borders, &w->borders);
        scale_figure(arena, w, &frame->locators, &w->locators);
        for (int i = 0; i < frame->lands.count; i++)
            scale_figure(arena, w, &frame->lands.items[i].outline, &w->lands[i]);
    }
    for (int s = 0; s < m->bound.sites.count; s++) {
        const wv_atlas_site *site = &m->bound.sites.items[s];
        const wv_map_window *w = &m->windows[wv_max_int(site->frame, 0)];
        m->places[s].anchor = wv_step(w->offset, site->anchor, w->scale);
        m->places[s].room = site->room * w->scale;
        m->places[s].region = site->frame >= 0 && site->land >= 0 ? &w->lands[site->land] : NULL;
    }
}
