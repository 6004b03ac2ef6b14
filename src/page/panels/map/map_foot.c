#include "page/panels/map/map_foot.h"

#include "data/table/numbers.h"
#include "media/canvas/typeset.h"
#include "page/binding/ground.h"

/* In millimetres. */
#define DROP 1.5      /* from the map */
#define BAR_ROOM 55.0 /* for the bar and its number, before the text scale */
#define LONGEST_BAR 32.0
#define TICK_HEIGHT 1.2
#define BAR_GAP 1.5 /* to its number */
#define LINE_WIDTH 0.25
#define METRES_A_MILE 1609.344

static bool has_bar(const wv_panel *panel)
{
    const wv_map *m = panel->state;
    int wish = (int)wv_map_design_of(panel)->scale_bar;
    return m->atlas.frames[0].metres > 0.0 &&
           (wish == WV_BAR_FOR_POINTS ? !panel->location->column : wish != WV_NO_BAR);
}

int wv_count_left_out(const wv_panel *panel, int page, int *in_frame)
{
    const wv_map *m = panel->state;
    int count = *in_frame = 0;
    for (const wv_subject *own = panel->subjects[page].items; own != WV_END(panel->subjects[page]);
         own++) {
        bool is_in_frame = m->bound.sites.items[own->site].frame >= 0;
        *in_frame += is_in_frame;
        count += is_in_frame && m->places[own->site].least_zoom > 1.0;
    }
    return count;
}

static const char *remark_of(wv_arena *arena, const wv_document *document, const wv_panel *panel,
                             int left_out, int count)
{
    const wv_dataset *dataset = &document->dataset;
    bool merges = wv_map_design_of(panel)->crowd == WV_MERGE;
    const char
        *form = wv_dataset_say(
            dataset,
            merges ? "$1 of $2 places are merged with a neighbour, whose symbol shows their median."
                   : "Symbols for $1 of $2 places are left out."),
        *first = strstr(form, "$1"), *second = strstr(form, "$2"),
        *rest = wv_is_filled(panel) && wv_shows_one_column(&panel->guide->tree)
                    ? "The colours show all."
                : !merges && !panel->location->column ? "Dots mark them."
                                                      : "";
    wv_number_style style = {dataset->design->language};
    return wv_text_format(arena, "%.*s%s%.*s%s%s%s%s", (int)(first - form), form,
                          wv_style_number(arena, style, WV_A_VALUE, left_out),
                          (int)(second - first - 2), first + 2,
                          wv_style_number(arena, style, WV_A_VALUE, count), second + 2,
                          *rest ? " " : "", wv_dataset_say(dataset, rest));
}

static double remark_width(const wv_document *document, const wv_panel *panel)
{
    double width = wv_box_size(((const wv_map *)panel->state)->view).x;
    return has_bar(panel) ? wv_max(0.5 * width, width - document->theme.text_scale * BAR_ROOM)
                          : width;
}

double wv_map_foot_height(wv_document *document, const wv_panel *panel)
{
    const wv_map *m = panel->state;
    wv_text_style style = wv_theme_text(&document->theme, WV_NOTE, WV_ALIGN_LEFT);
    double height = has_bar(panel) ? WV_LINE_HEIGHT * style.size : 0.0;
    if (m->fullness != WV_ALL_FIT)
        height = wv_text_size(&document->scratch,
                              remark_of(&document->scratch.arena, document, panel,
                                        panel->most_subjects, panel->most_subjects),
                              style, remark_width(document, panel))
                     .y;
    return height > 0.0 ? DROP + height : 0.0;
}

/* 1, 2 or 5 times a power of ten. */
static double round_length_within(double most)
{
    double power = pow(10.0, floor(log10(most)));
    return power * (most >= 5.0 * power ? 5.0 : most >= 2.0 * power ? 2.0 : 1.0);
}

static void draw_bar(const wv_document *document, const wv_panel *panel, wv_drawing *out)
{
    const wv_map *m = panel->state;
    wv_text_style style = wv_theme_text(&document->theme, WV_NOTE, WV_ALIGN_RIGHT);
    double metres = m->atlas.frames[0].metres / m->windows[0].scale, /* in a millimetre */
        longest = metres * wv_min(LONGEST_BAR, 0.25 * wv_box_size(m->view).x);
    bool in_miles = wv_map_design_of(panel)->scale_bar == WV_BAR_IN_MILES;
    double unit = in_miles         ? METRES_A_MILE
                  : longest >= 1e3 ? 1e3
                                   : 1.0,
           count = round_length_within(longest / unit), top = m->view.max.y + DROP;
    wv_vec2 right = {m->view.max.x - LINE_WIDTH, top + style.size},
            left = {right.x - count * unit / metres, right.y};
    const wv_vec2 points[] = {
        {left.x, left.y - TICK_HEIGHT}, left, right, {right.x, right.y - TICK_HEIGHT}};
    wv_draw_figure(out, wv_figure_of_points(out, points, WV_COUNT_OF(points), false, false),
                   (wv_paint){.stroke = style.color, .width = LINE_WIDTH, .sharp_joins = true});
    wv_number_style number = {document->design->data.language, in_miles     ? "mi"
                                                               : unit > 1.0 ? "km"
                                                                            : "m"};
    wv_draw_text(out, wv_style_number(&out->arena, number, WV_A_VALUE, wv_round_noise(count)),
                 style, (wv_vec2){left.x - BAR_GAP, top}, INFINITY);
}

void wv_draw_map_foot(const wv_document *document, const wv_panel *panel, int page, wv_drawing *out)
{
    const wv_map *m = panel->state;
    int count = 0, left_out = wv_count_left_out(panel, page, &count);
    if (left_out > 0)
        wv_draw_text(out, remark_of(&out->arena, document, panel, left_out, count),
                     wv_theme_text(&document->theme, WV_NOTE, WV_ALIGN_LEFT),
                     (wv_vec2){m->view.min.x, m->view.max.y + DROP}, remark_width(document, panel));
    if (has_bar(panel))
        draw_bar(document, panel, out);
}
