/* Glyphs at given places over a picture, such as a floor plan or a photograph. */
#include "page/panels/placed_subjects.h"

#include "media/formats/picture_read.h"

#define USUAL_WIDTH 180.0 /* millimetres */

static bool bind(wv_document *document, wv_panel *panel, wv_error *error)
{
    wv_image *image = panel->state = WV_NEW(&document->arena, wv_image, 1);
    if (!wv_picture_read(&document->arena, panel->design->layout->picture.file, image, error) ||
        !wv_panel_list_subjects(document, panel, NULL, error))
        return false;
    for (int page = 0; page < document->dataset.page_count; page++)
        for (int i = 0; i < panel->subjects[page].count; i++)
            panel->subjects[page].items[i].site = i;
    return true;
}

static bool measure(wv_document *document, wv_panel *panel, wv_error *error)
{
    (void)document, (void)error;
    double given = panel->design->layout->width;
    panel->natural_width = given > 0.0 ? given : USUAL_WIDTH;
    panel->least_width = wv_box_size(panel->extent).x;
    return true;
}

static void arrange(wv_document *document, wv_panel *panel)
{
    (void)document;
    const wv_image *image = panel->state;
    panel->box.max.y = panel->box.min.y + wv_box_size(panel->box).x * image->height / image->width;
}

static void draw_backdrop(wv_document *document, const wv_panel *panel, wv_drawing *out)
{
    (void)document;
    wv_drawing_add(out, (wv_item){.kind = WV_ITEM_IMAGE,
                                  .image = {*(const wv_image *)panel->state, panel->box}});
}

/* A glyph that has no place yet waits on a grid. */
static wv_site_place *list_places(wv_document *document, const wv_panel *panel,
                                  const wv_subject_list *subjects, wv_arena *arena)
{
    wv_site_place *places = WV_NEW(arena, wv_site_place, subjects->count + 1);
    wv_vec2 size = wv_box_size(panel->box);
    int columns = (int)wv_max(1.0, ceil(sqrt(subjects->count * size.x / size.y))),
        rows = (subjects->count + columns - 1) / columns;
    for (int i = 0; i < subjects->count; i++) {
        const wv_vec2 *given = wv_given_share(panel->design->layout, subjects->items[i].key);
        int row = i / columns;
        wv_vec2 share =
            given ? *given : (wv_vec2){(i % columns + 0.5) / columns, (row + 0.5) / rows};
        places[i] = (wv_site_place){
            .anchor = wv_add(panel->box.min, (wv_vec2){share.x * size.x, share.y * size.y}),
            .label_size = wv_label_size(document, panel, subjects->items[i].label)};
    }
    return places;
}

static void try_places(wv_document *document, const wv_panel *panel, double most_cover,
                       wv_crowding *out)
{
    const wv_subject_list *subjects = wv_fullest_page(panel);
    wv_drawing_clear(&document->scratch);
    wv_site_place *places = list_places(document, panel, subjects, &document->scratch.arena);
    wv_box bounds = wv_box_grown(panel->box, 0.5 * wv_length(wv_box_size(panel->extent)));
    wv_try_scattered(panel, places, subjects->count, bounds, most_cover, out);
    out->overlaps += out->leaders; /* on a picture, no glyph gives way */
}

static bool draw_page(wv_document *document, const wv_panel *panel, int page, wv_drawing *out,
                      wv_error *error)
{
    const wv_subject_list *subjects = &panel->subjects[page];
    wv_site_place *places = list_places(document, panel, subjects, &out->arena);
    wv_place_sites(places, subjects->count, (wv_footprint){wv_box_size(panel->extent), 0.0},
                   (wv_place_area){panel->box}, false);
    return wv_draw_placed_subjects(document, panel, subjects, places,
                                   (wv_placed_look){document->theme.paper}, out, error);
}

const wv_panel_kind wv_picture_panel = {.bind = bind,
                                        .measure = measure,
                                        .arrange = arrange,
                                        .try_places = try_places,
                                        .draw_backdrop = draw_backdrop,
                                        .draw_page = draw_page};
