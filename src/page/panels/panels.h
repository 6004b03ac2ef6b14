/* The kinds of panel, and what those with glyphs share. */
#pragma once

#include "page/layout/placement.h"
#include "page/panels/document.h"

extern const wv_panel_kind wv_map_panel, wv_sheet_panel, wv_picture_panel, wv_scatter_panel,
    wv_timeline_panel, wv_numbers_panel;

/* Makes a subject of each row; or of each group of rows, if the panel or its glyph asks for that.
 * `key_column` is NULL where labels are the keys. */
bool wv_panel_list_subjects(wv_document *document, wv_panel *panel, const char *key_column,
                            wv_error *error);

/* After subjects have been dropped. */
void wv_panel_count_subjects(const wv_document *document, wv_panel *panel);

wv_composer wv_panel_composer(wv_document *document, const wv_panel *panel, wv_drawing *out,
                              wv_error *error);

/* About its own origin. `index` is its place on its page. */
bool wv_compose_subject(const wv_document *document, wv_composer *composer,
                        const wv_subject *subject, int index);

/* With the middle of the panel's glyphs at `centre`, and its tooltip. */
bool wv_draw_subject(wv_document *document, const wv_panel *panel, wv_composer *composer,
                     const wv_subject *subject, int index, wv_vec2 centre);

/* Labels beside glyphs, on maps and scatter plots. */
wv_vec2 wv_label_size(wv_document *document, const wv_panel *panel, const char *label);

/* Labels of panels that agree in this have the same sizes. */
wv_vec2 wv_label_form(const wv_document *document, const wv_panel *panel);

/* The area that a glyph takes, without its label. */
double wv_glyph_area(const wv_panel *panel);

/* The first page with most subjects. */
const wv_subject_list *wv_fullest_page(const wv_panel *panel);

/* A kind's `try_places` for glyphs that are spread over `bounds` unevenly. */
void wv_try_scattered(const wv_panel *panel, wv_site_place *places, int count, wv_box bounds,
                      double most_cover, wv_crowding *out);

/* `places` has an entry for each subject's site. `halo` is the colour behind the labels. */
bool wv_draw_placed_subjects(wv_document *document, const wv_panel *panel,
                             const wv_subject_list *subjects, const wv_site_place *places,
                             wv_color halo, wv_drawing *out, wv_error *error);

/* The columns that a panel's glyphs show, each once. */
typedef struct wv_fact {
    const char *title;
    int column;
} wv_fact;
typedef WV_LIST(wv_fact) wv_fact_list;
void wv_panel_facts(wv_document *document, const wv_panel *panel, wv_arena *arena,
                    wv_fact_list *out);

/* A cell as a reader should see it. */
const char *wv_fact_text(const wv_document *document, wv_fact fact, int row);

/* The keys of the regions that have no glyph on a page. */
void wv_map_unmatched_regions(wv_arena *arena, const wv_panel *panel, int page,
                              wv_string_list *out);

const wv_site_place *wv_map_place(const wv_panel *panel, const wv_subject *subject);

/* From millimetres on the page to the main frame's coordinates: x * scale + offset.x and
 * offset.y - y * scale. NULL if it has no coordinate system. */
const char *wv_map_georeference(const wv_panel *panel, double *scale, wv_vec2 *offset);
