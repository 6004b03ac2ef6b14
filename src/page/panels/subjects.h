/* What the glyphs of a panel stand for, and drawing each. */
#pragma once

#include "page/panels/document.h"

/* Makes a subject of each row; or of each group of rows, if the panel or its glyph asks for that.
 * `key_column` is NULL where labels are the keys. */
bool wv_panel_list_subjects(wv_document *document, wv_panel *panel, const char *key_column,
                            wv_error *error);

/* After subjects have been dropped. */
void wv_panel_count_subjects(const wv_document *document, wv_panel *panel);
void wv_panel_decide_on_labels(wv_panel *panel, int count);

wv_composer wv_panel_composer(wv_document *document, const wv_panel *panel, wv_drawing *out,
                              wv_error *error);

/* About its own origin. `index` is its place on its page. */
bool wv_compose_subject(const wv_document *document, wv_composer *composer,
                        const wv_subject *subject, int index);

/* With the middle of the panel's glyphs at `centre`, and its tooltip. */
bool wv_draw_subject(wv_document *document, const wv_panel *panel, wv_composer *composer,
                     const wv_subject *subject, int index, wv_vec2 centre);

/* The first page with most subjects. */
const wv_subject_list *wv_fullest_page(const wv_panel *panel);

/* For a panel whose guide is fitted. */
void wv_panel_list_facts(wv_document *document, wv_panel *panel);

/* A cell as a reader should see it. */
const char *wv_fact_text(wv_arena *arena, const wv_document *document, wv_fact fact, int row);

/* Its label and its facts. The text lives as long as `out`. */
const char *wv_subject_tooltip(const wv_document *document, const wv_panel *panel,
                               const wv_subject *subject, wv_drawing *out);
