/* Glyphs that have places of their own, with their labels and leader lines. */
#include "page/panels/placed_subjects.h"

#include "media/canvas/transform.h"
#include "media/canvas/typeset.h"

#define LEADER_WIDTH 0.2    /* millimetres */
#define DOT_RADIUS 0.55     /* millimetres, at a leader line's anchor */
#define LABEL_CLEARANCE 0.4 /* of the text's size, so that two labels do not read as one */
#define SCATTERED_SHARE 0.5 /* of a plot or a picture, where its glyphs usually lie */
#define LABEL_SHARE 0.24    /* the text's size, of the glyph's, within the theme's bounds */
#define LABEL_WIDTH 8.2     /* in text sizes: where a label wraps, unless its glyph is wider */
#define LONGEST_WORD 2.0    /* in label widths: a longer one is broken */
#define LEADER_END 0.85     /* of the way from a glyph's centre to its edge, so that they meet */
#define PLATE_OPACITY 0.8F
#define LEAST_HALF 0.1 /* millimetres, so that a glyph without width can be divided by */

static wv_text_style label_style(const wv_document *document, const wv_panel *panel, double *width)
{
    wv_vec2 size = wv_box_size(panel->extent);
    wv_text_style style = wv_theme_text(&document->theme, WV_LABEL, WV_ALIGN_CENTRE);
    style.size =
        wv_clamp(LABEL_SHARE * wv_max(size.x, size.y), document->theme.least_text, style.size);
    *width = wv_max(size.x, LABEL_WIDTH * style.size);
    return style;
}

/* Words stay whole, unless one is as long as a sentence. */
static wv_vec2 fit_label(wv_drawing *drawing, const char *label, wv_text_style *style,
                         double *width)
{
    style->keep_words = true;
    wv_vec2 size = wv_text_size(drawing, label, *style, *width);
    if (size.x <= LONGEST_WORD * *width)
        return size;
    style->keep_words = false;
    return wv_text_size(drawing, label, *style, *width *= LONGEST_WORD);
}

wv_vec2 wv_label_size(wv_document *document, const wv_panel *panel, const char *label)
{
    double width = 0.0;
    wv_text_style style = label_style(document, panel, &width);
    wv_vec2 size = panel->shows_labels ? fit_label(&document->scratch, label, &style, &width)
                                       : (wv_vec2){0, 0};
    size.x += size.x > 0.0 && wv_fits_view(document) ? LABEL_CLEARANCE * style.size : 0.0;
    return size;
}

wv_vec2 wv_label_form(const wv_document *document, const wv_panel *panel)
{
    wv_vec2 form = {0, 0};
    form.y = label_style(document, panel, &form.x).size;
    return form;
}

double wv_nominal_size(const wv_panel *panel)
{
    const wv_node *root = panel->guide->tree.root;
    wv_vec2 extent = wv_box_size(panel->extent);
    return root->design->type == WV_NODE_ICON ? root->levels->size : wv_max(extent.x, extent.y);
}

double wv_glyph_area(const wv_panel *panel)
{
    wv_vec2 size = wv_box_size(wv_box_grown(panel->extent, 0.5 * WV_GLYPH_GAP));
    return size.x * size.y - 2.0 * panel->bevel * panel->bevel;
}

void wv_try_scattered(const wv_panel *panel, wv_site_place *places, int count, wv_box bounds,
                      double most_cover, wv_crowding *out)
{
    double area = count * wv_glyph_area(panel);
    for (int i = 0; i < count; i++)
        area += places[i].label_size.x * places[i].label_size.y;
    *out = (wv_crowding){area / (SCATTERED_SHARE * wv_box_size(bounds).x * wv_box_size(bounds).y),
                         count, count, 0};
    if (out->cover > most_cover)
        return;
    out->overlaps =
        wv_place_sites(places, count, (wv_footprint){wv_box_size(panel->extent), panel->bevel},
                       (wv_place_area){bounds}, true);
    for (int i = 0; i < count; i++)
        out->leaders += places[i].has_leader;
}

static void draw_leader(const wv_panel *panel, const wv_site_place *place, wv_color color,
                        wv_drawing *out)
{
    wv_vec2 half = wv_scale(wv_box_size(panel->extent), 0.5 * (1.0 - place->shrink)),
            back = wv_sub(place->anchor, place->centre);
    double outside =
        hypot(back.x / wv_max(half.x, LEAST_HALF),
              back.y / wv_max(half.y, LEAST_HALF)); /* of the ellipse that the glyph fills */
    wv_draw_line(out, place->anchor,
                 wv_step(place->centre, back, wv_min(1.0, LEADER_END / outside)), color,
                 LEADER_WIDTH);
    wv_draw_circle(out, place->anchor, DOT_RADIUS, (wv_paint){.fill = color});
}

static void draw_label(const wv_document *document, const wv_panel *panel, const char *text,
                       wv_box box, wv_placed_look look, wv_drawing *out)
{
    double width = 0.0;
    wv_text_style style = label_style(document, panel, &width);
    wv_vec2 size = fit_label(out, text, &style, &width), top = {wv_box_centre(box).x, box.min.y};
    style.halo = look.has_plates ? (wv_color){0} : look.halo;
    if (look.has_plates && size.x > 0.0) {
        size.x += LABEL_CLEARANCE * style.size;
        look.halo[WV_ALPHA] = PLATE_OPACITY;
        wv_draw_figure(
            out, wv_figure_of_box(out, wv_box_at((wv_vec2){top.x - 0.5 * size.x, top.y}, size)),
            (wv_paint){.fill = look.halo});
    }
    wv_draw_text(out, text, style, top, width);
}

bool wv_draw_placed_subjects(wv_document *document, const wv_panel *panel,
                             const wv_subject_list *subjects, const wv_site_place *places,
                             wv_placed_look look, wv_drawing *out, wv_error *error)
{
    enum {
        LEADERS,
        GLYPHS,
        LABELS
    };
    wv_composer composer = wv_panel_composer(document, panel, out, error);
    for (int layer = LEADERS; layer <= LABELS; layer++) {
        for (int u = 0; u < subjects->count; u++) {
            const wv_subject *subject = &subjects->items[u];
            const wv_site_place *place = &places[subject->site];
            int first = out->items.count;
            if (look.are_pins ? isinf(place->least_zoom) : place->least_zoom > 1.0)
                continue;
            if (layer == LEADERS && place->has_leader)
                draw_leader(panel, place,
                            look.has_plates ? document->theme.ink : document->theme.muted, out);
            if (layer == GLYPHS &&
                !wv_draw_subject(document, panel, &composer, subject, u, place->centre))
                return false;
            if (layer == LABELS && panel->shows_labels)
                draw_label(document, panel, wv_caption_of(subject), place->label, look, out);
            if (look.are_pins)
                wv_items_cast(out, first,
                              (wv_role){WV_PIN, .anchor = place->anchor,
                                        .least_zoom = wv_max(place->least_zoom, look.least_zoom)});
        }
    }
    return true;
}
