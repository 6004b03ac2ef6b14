#include "page/panels/placed_subjects.h"

#include "data/scale/scale.h"
#include "page/panels/kinds/axes.h"

#define USUAL_WIDTH 170.0 /* millimetres */
#define USUAL_ASPECT 0.72 /* its height, of its width */
#define TICK_COUNT 6      /* about so many on each axis */
#define MOST_DODGED 80    /* more glyphs are read as a cloud, where exact places matter more */
#define LEAST_ROOM 60.0   /* millimetres in the narrowest plot, beside one glyph */

static bool fit_axis(wv_document *document, const wv_panel *panel, int axis, wv_axes *axes,
                     wv_error *error)
{
    const wv_axis_design *design = &panel->design->layout->axes[axis];
    const char *field = design->field;
    wv_chain chain = design->scale ? *design->scale : (wv_chain){{{.kind = WV_LINEAR}}, 1};
    axes->titles[axis] =
        design->title ? design->title : wv_dataset_title(&document->dataset, field);
    return wv_scale_column(&document->arena, &document->dataset.table, field, &panel->rows,
                           (wv_scale_request){&chain, TICK_COUNT, TICK_COUNT,
                                              document->options.warnings,
                                              wv_dataset_style(&document->dataset, field)},
                           &axes->fits[axis], error);
}

static bool bind(wv_document *document, wv_panel *panel, wv_error *error)
{
    wv_axes *axes = panel->state = WV_NEW(&document->arena, wv_axes, 1);
    if (!fit_axis(document, panel, 0, axes, error) || !fit_axis(document, panel, 1, axes, error) ||
        !wv_panel_list_subjects(document, panel, NULL, error))
        return false;
    const wv_table *table = &document->dataset.table;
    int dropped = 0, first_line = 0;
    for (int page = 0; page < document->dataset.page_count; page++) {
        wv_subject_list *subjects = &panel->subjects[page];
        int kept = 0;
        for (int u = 0; u < subjects->count; u++) {
            wv_subject subject = subjects->items[u];
            int row = subject.rows.items[0];
            subject.site = kept;
            if (!isnan(axes->fits[0].marks[row] + axes->fits[1].marks[row])) {
                subjects->items[kept++] = subject;
            } else {
                WV_PUSH(&document->arena, &panel->unmatched_rows[page], subject.key);
                if (dropped++ == 0)
                    first_line = wv_table_line(table, row);
            }
        }
        subjects->count = kept;
    }
    if (dropped > 0)
        wv_warn(document->options.warnings,
                "%s: %d row(s) have no x or y, and are not drawn; the first is on line %d",
                table->name, dropped, first_line);
    wv_panel_count_subjects(document, panel);
    return panel->most_subjects > 0 ||
           WV_FAIL(error, WV_ERROR_CONTENT, "%s: no row has both x and y; choose other columns",
                   table->name);
}

static bool measure(wv_document *document, wv_panel *panel, wv_error *error)
{
    (void)document, (void)error;
    double given = panel->design->layout->width;
    panel->natural_width = given > 0.0 ? given : USUAL_WIDTH;
    panel->least_width = wv_box_size(panel->extent).x + LEAST_ROOM;
    return true;
}

static void arrange(wv_document *document, wv_panel *panel)
{
    double given = panel->design->layout->height;
    wv_axes_arrange(document, panel->state, &panel->box,
                    given > 0.0 ? given : USUAL_ASPECT * wv_box_size(panel->box).x,
                    wv_step((wv_vec2){1, 1}, wv_box_size(panel->extent), 0.5));
}

static void draw_backdrop(wv_document *document, const wv_panel *panel, wv_drawing *out)
{
    wv_axes_draw(document, panel->state, true, out);
}

static wv_site_place *list_places(wv_document *document, const wv_panel *panel,
                                  const wv_subject_list *subjects, wv_arena *arena)
{
    const wv_axes *axes = panel->state;
    wv_site_place *places = WV_NEW(arena, wv_site_place, subjects->count + 1);
    for (int u = 0; u < subjects->count; u++) {
        int row = subjects->items[u].rows.items[0];
        places[u] = (wv_site_place){
            .anchor = wv_axes_point(axes, axes->fits[0].marks[row], axes->fits[1].marks[row]),
            .label_size = wv_label_size(document, panel, subjects->items[u].label)};
    }
    return places;
}

static bool dodges(const wv_panel *panel)
{
    const wv_layout_design *layout = panel->design->layout;
    return layout->dodging == WV_DODGE_IF_FEW ? panel->most_subjects <= MOST_DODGED
                                              : layout->dodging == WV_DODGE;
}

static void try_places(wv_document *document, const wv_panel *panel, double most_cover,
                       wv_crowding *out)
{
    const wv_subject_list *subjects = wv_fullest_page(panel);
    wv_drawing_clear(&document->scratch);
    wv_site_place *places = list_places(document, panel, subjects, &document->scratch.arena);
    wv_try_scattered(panel, places, subjects->count, ((const wv_axes *)panel->state)->frame,
                     most_cover, out);
    out->overlaps += dodges(panel) ? 0 : out->leaders; /* those stay where they collide */
}

static bool draw_page(wv_document *document, const wv_panel *panel, int page, wv_drawing *out,
                      wv_error *error)
{
    const wv_axes *axes = panel->state;
    const wv_subject_list *subjects = &panel->subjects[page];
    wv_site_place *places = list_places(document, panel, subjects, &out->arena);
    int overlapping = wv_place_sites(places, subjects->count,
                                     (wv_footprint){wv_box_size(panel->extent), panel->bevel},
                                     (wv_place_area){axes->frame}, dodges(panel));
    if (overlapping > 0)
        wv_warn(
            document->options.warnings,
            "%s: some glyphs have no room, and overlap; make the plot wider, or the glyphs smaller",
            panel->design->place);
    return wv_draw_placed_subjects(document, panel, subjects, places,
                                   (wv_placed_look){document->theme.paper}, out, error);
}

const wv_panel_kind wv_scatter_panel = {.bind = bind,
                                        .measure = measure,
                                        .arrange = arrange,
                                        .try_places = try_places,
                                        .draw_backdrop = draw_backdrop,
                                        .draw_page = draw_page};
