/* Glyphs that have places to keep, as on maps and scatter plots. */
#pragma once

#include "page/layout/placement.h"
#include "page/panels/subjects.h"

/* Labels beside glyphs, on maps and scatter plots. */
wv_vec2 wv_label_size(wv_document *document, const wv_panel *panel, const char *label);

/* Labels of panels that agree in this have the same sizes. */
wv_vec2 wv_label_form(const wv_document *document, const wv_panel *panel);

/* An icon's frame, or else the longer side of what the glyphs cover. */
double wv_nominal_size(const wv_panel *panel);

/* The area that a glyph takes, without its label. */
double wv_glyph_area(const wv_panel *panel);

/* A kind's `try_places` for glyphs that are spread over `bounds` unevenly. */
void wv_try_scattered(const wv_panel *panel, wv_site_place *places, int count, wv_box bounds,
                      double most_cover, wv_crowding *out);

typedef struct wv_placed_look {
    wv_color halo; /* behind the labels */
    bool are_pins; /* on a map that can be zoomed; those that wait for a zoom are then drawn too */
    bool has_plates;   /* in that colour, in place of a halo, which is too thin on strong colours */
    double least_zoom; /* of all pins */
} wv_placed_look;

/* `places` has an entry for each subject's site. */
bool wv_draw_placed_subjects(wv_document *document, const wv_panel *panel,
                             const wv_subject_list *subjects, const wv_site_place *places,
                             wv_placed_look look, wv_drawing *out, wv_error *error);
