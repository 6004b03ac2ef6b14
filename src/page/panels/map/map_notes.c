#include "page/panels/map/map_notes.h"

#include "media/canvas/typeset.h"
#include "page/panels/map/map_windows.h"

#define NOTE_WIDTH 15.0 /* in text sizes, at which a note wraps */
#define TEXT_GAIN 1.12  /* over a label's size */
#define PADDING 0.8     /* millimetres round its text */
#define LINE_WIDTH 0.25 /* millimetres */
#define DOT_RADIUS 0.55 /* millimetres */
#define DIRECTIONS 24
#define RINGS 16
#define RING_STEP 4.0   /* millimetres */
#define LAND_COST 150.0 /* of lying wholly on land, against a line one millimetre longer */
#define CLASH_COST 1e3  /* of lying over an inset or another note */
#define LINE_STEP 3.0   /* millimetres between the points of a line that glyphs keep off */

static wv_text_style style_of(const wv_document *document, double *width)
{
    wv_text_style style = wv_theme_text(&document->theme, WV_LABEL, WV_ALIGN_LEFT);
    style.size *= TEXT_GAIN;
    style.halo = document->theme.paper;
    *width = NOTE_WIDTH * style.size;
    return style;
}

static wv_vec2 nearest_in(wv_box box, wv_vec2 point)
{
    return (wv_vec2){wv_clamp(point.x, box.min.x, box.max.x),
                     wv_clamp(point.y, box.min.y, box.max.y)};
}

static double cost_of(const wv_panel *panel, const wv_map_note *note, wv_box box)
{
    const wv_map *m = panel->state;
    double length = wv_distance(note->anchor, nearest_in(box, note->anchor)),
           cost = length + LAND_COST * wv_land_share_of(m, box);
    cost += length < wv_glyph_side(panel) ? CLASH_COST : 0.0;
    for (int f = 1; f < m->atlas.frame_count; f++)
        cost += CLASH_COST * wv_boxes_meet(box, m->windows[f].box);
    for (const wv_map_note *other = m->notes.items; other < note; other++)
        cost += CLASH_COST * wv_boxes_meet(wv_box_grown(box, PADDING), other->box);
    return cost;
}

void wv_place_notes(wv_document *document, const wv_panel *panel)
{
    const wv_map *m = panel->state;
    double width = 0.0;
    wv_text_style style = style_of(document, &width);
    for (wv_map_note *note = m->notes.items; note != WV_END(m->notes); note++) {
        const wv_map_window *w = &m->windows[note->site->frame];
        wv_vec2 half =
            wv_add(wv_scale(wv_text_size(&document->scratch, note->text, style, width), 0.5),
                   (wv_vec2){PADDING, PADDING});
        wv_box middles = {wv_add(m->view.min, half), wv_sub(m->view.max, half)};
        double least = INFINITY;
        note->anchor = wv_step(w->offset, note->site->anchor, w->scale);
        for (int i = 0; i < RINGS * DIRECTIONS; i++) {
            int ring = i / DIRECTIONS;
            double angle = 2.0 * WV_PI * i / DIRECTIONS,
                   distance = wv_glyph_side(panel) + ring * RING_STEP;
            wv_vec2 middle = nearest_in(
                middles, wv_add(note->anchor, (wv_vec2){(distance + half.x) * cos(angle),
                                                        (distance + half.y) * sin(angle)}));
            wv_box box = {wv_sub(middle, half), wv_add(middle, half)};
            double cost = cost_of(panel, note, box);
            note->box = cost < least ? box : note->box;
            least = wv_min(least, cost);
        }
    }
}

void wv_list_note_boxes(wv_arena *arena, const wv_panel *panel, wv_boxes *out)
{
    const wv_map *m = panel->state;
    for (const wv_map_note *note = m->notes.items; note != WV_END(m->notes); note++) {
        wv_vec2 end = nearest_in(note->box, note->anchor);
        int steps = (int)((wv_distance(end, note->anchor) - wv_glyph_side(panel)) / LINE_STEP);
        WV_PUSH(arena, out, note->box);
        for (int i = 1; i <= steps; i++) { /* short of the place's own glyph */
            wv_vec2 point = wv_step(end, wv_unit(wv_sub(note->anchor, end)), i * LINE_STEP);
            WV_PUSH(arena, out, (wv_box){point, point});
        }
    }
}

void wv_draw_note_lines(const wv_document *document, const wv_panel *panel, wv_drawing *out)
{
    const wv_map *m = panel->state;
    for (const wv_map_note *note = m->notes.items; note != WV_END(m->notes); note++) {
        wv_draw_line(out, note->anchor, nearest_in(note->box, note->anchor), document->theme.ink,
                     LINE_WIDTH);
        wv_draw_circle(out, note->anchor, DOT_RADIUS, (wv_paint){.fill = document->theme.ink});
    }
}

void wv_draw_note_texts(const wv_document *document, const wv_panel *panel, wv_drawing *out)
{
    const wv_map *m = panel->state;
    double width = 0.0;
    wv_text_style style = style_of(document, &width);
    for (const wv_map_note *note = m->notes.items; note != WV_END(m->notes); note++)
        wv_draw_text(out, note->text, style, wv_box_grown(note->box, -PADDING).min, width);
}
