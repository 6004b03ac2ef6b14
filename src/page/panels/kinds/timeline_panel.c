/* One figure over time, the same on every page, with the page's own day marked. */
#include "page/panels/subjects.h"

#include "data/scale/aggregate.h"
#include "data/scale/scale.h"
#include "data/table/numbers.h"
#include "media/canvas/typeset.h"
#include "page/panels/kinds/axes.h"

/* In millimetres. */
#define USUAL_WIDTH 120.0
#define USUAL_HEIGHT 32.0
#define LEAST_WIDTH 60.0
#define LINE_WIDTH 0.4
#define LONE_DOT_RADIUS 0.4 /* of a value between two gaps */
#define CURSOR_WIDTH 0.25   /* of the line at the page's own day */
#define CURSOR_RADIUS 0.9   /* of the dot on it */
#define CURSOR_HALO 0.3     /* round that dot */
#define LABEL_INDENT 1.6    /* from that line to its label */
#define LABEL_DROP 0.4      /* from the top of the frame */

#define LABEL_DIGITS 3 /* significant ones */
#define X_TICKS 6      /* about so many */
#define Y_TICKS 3
#define TINT_OPACITY 0.16F /* of the area below the line */

typedef struct timeline {
    wv_axes axes;
    wv_groups days;
    int column;
    double *values;
} timeline;

static bool bind(wv_document *document, wv_panel *panel, wv_error *error)
{
    wv_arena *arena = &document->arena;
    wv_table *table = &document->dataset.table;
    const wv_layout_design *layout = panel->design->layout;
    const char *x = layout->axes[0].field, *y = layout->timeline.field;
    timeline *t = panel->state = WV_NEW(arena, timeline, 1);
    wv_summary summary;
    if (!wv_table_find_text(table, x, &t->column, error) ||
        !wv_group_rows(arena, table, t->column, &panel->rows, &t->days, error) ||
        !wv_dataset_summary(arena, &document->dataset, &panel->rows, layout->timeline,
                            document->options.warnings, &summary, error))
        return false;
    if (!t->days.values) {
        wv_error_set(error, WV_ERROR_CONTENT,
                     "column \"%s\" holds neither dates nor numbers; choose one that does", x);
        wv_error_at(error, panel->design->layout_place, "x");
        return false;
    }
    int count = t->days.names.count;
    const wv_rows *rows = wv_split_rows(arena, &t->days, &panel->rows);
    t->values = WV_NEW(arena, double, count + 1);
    for (int day = 0; day < count; day++)
        t->values[day] = wv_summarize(&summary, &rows[day]);
    t->axes.titles[1] = wv_dataset_title(&document->dataset, y);
    return wv_scale_values(arena, t->days.values, count, t->days.are_dates,
                           (wv_scale_request){&(wv_chain){{{.kind = WV_LINEAR}}, 1}, 0, X_TICKS,
                                              NULL, wv_dataset_style(&document->dataset, NULL)},
                           &t->axes.fits[0], error) &&
           wv_scale_values(
               arena, t->values, count, false,
               (wv_scale_request){
                   &(wv_chain){{{.kind = WV_LINEAR, .from_zero = true}}, 1}, 0, Y_TICKS, NULL,
                   wv_dataset_style(&document->dataset, panel->design->layout->timeline.field)},
               &t->axes.fits[1], error);
}

static bool measure(wv_document *document, wv_panel *panel, wv_error *error)
{
    (void)document, (void)error;
    double given = panel->design->layout->width;
    panel->natural_width = given > 0.0 ? given : USUAL_WIDTH;
    panel->least_width = LEAST_WIDTH;
    return true;
}

static void arrange(wv_document *document, wv_panel *panel)
{
    double given = panel->design->layout->height;
    wv_axes_arrange(document, &((timeline *)panel->state)->axes, &panel->box,
                    given > 0.0 ? given : USUAL_HEIGHT, (wv_vec2){0, 0});
}

static wv_vec2 point_of(const timeline *t, int day)
{
    return wv_axes_point(&t->axes, t->axes.fits[0].marks[day], t->axes.fits[1].marks[day]);
}
static bool has_point(const timeline *t, int day)
{
    return day < t->days.names.count && !isnan(point_of(t, day).x + point_of(t, day).y);
}

static void draw_backdrop(wv_document *document, const wv_panel *panel, wv_drawing *out)
{
    const timeline *t = panel->state;
    wv_color tint = document->theme.accent;
    tint[WV_ALPHA] = TINT_OPACITY;
    wv_axes_draw(document, &t->axes, false, out);
    wv_vec2 *points = WV_NEW(&out->arena, wv_vec2, t->days.names.count + 2);
    double base = wv_axes_point(&t->axes, 0.0, t->axes.fits[1].zero).y;
    for (int day = 0; day < t->days.names.count; day++) { /* a day without a value is a gap */
        int count = 0;
        for (; has_point(t, day); day++)
            points[count++] = point_of(t, day);
        if (count == 1)
            wv_draw_circle(out, points[0], LONE_DOT_RADIUS,
                           (wv_paint){.fill = document->theme.accent});
        if (count < 2)
            continue;
        points[count] = (wv_vec2){points[count - 1].x, base};
        points[count + 1] = (wv_vec2){points[0].x, base};
        wv_draw_figure(out, wv_figure_of_points(out, points, count + 2, false, true),
                       (wv_paint){.fill = tint});
        wv_draw_figure(out, wv_figure_of_points(out, points, count, false, false),
                       (wv_paint){.stroke = document->theme.accent, .width = LINE_WIDTH});
    }
}

static bool draw_page(wv_document *document, const wv_panel *panel, int page, wv_drawing *out,
                      wv_error *error)
{
    (void)error;
    const timeline *t = panel->state;
    int day = document->dataset.each_column == t->column && panel->page_rows[page].count > 0
                  ? t->days.of_row[panel->page_rows[page].items[0]]
                  : -1;
    if (day < 0 || !has_point(t, day))
        return true;
    wv_vec2 point = point_of(t, day);
    wv_box frame = t->axes.frame;
    bool is_late = point.x > wv_box_centre(frame).x;
    wv_draw_line(out, (wv_vec2){point.x, frame.min.y}, (wv_vec2){point.x, frame.max.y},
                 document->theme.ink, CURSOR_WIDTH);
    wv_draw_circle(out, point, CURSOR_RADIUS,
                   (wv_paint){.fill = document->theme.ink,
                              .stroke = document->theme.paper,
                              .width = CURSOR_HALO});
    wv_text_style style =
        wv_theme_text(&document->theme, WV_LABEL, is_late ? WV_ALIGN_RIGHT : WV_ALIGN_LEFT);
    style.halo = document->theme.paper;
    wv_draw_text(
        out,
        wv_drawing_format(out, "%s: %s", t->days.names.items[day],
                          wv_style_number(&out->arena,
                                          wv_dataset_style(&document->dataset,
                                                           panel->design->layout->timeline.field),
                                          WV_A_VALUE,
                                          wv_round_to_digits(t->values[day], LABEL_DIGITS))),
        style,
        (wv_vec2){point.x + (is_late ? -LABEL_INDENT : LABEL_INDENT), frame.min.y + LABEL_DROP},
        INFINITY);
    return true;
}

const wv_panel_kind wv_timeline_panel = {.bind = bind,
                                         .measure = measure,
                                         .arrange = arrange,
                                         .draw_backdrop = draw_backdrop,
                                         .draw_page = draw_page};
