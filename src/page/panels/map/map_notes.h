/* Notes that are tied to places. */
#pragma once

#include "page/panels/map/map.h"

typedef WV_LIST(wv_box) wv_boxes;

/* In windows that are framed: near their places, and off the land if they can. */
void wv_place_notes(wv_document *document, const wv_panel *panel);

/* Adds what the notes and their lines take. */
void wv_list_note_boxes(wv_arena *arena, const wv_panel *panel, wv_boxes *out);

/* The lines go beneath the glyphs, and the texts above them. */
void wv_draw_note_lines(const wv_document *document, const wv_panel *panel, wv_drawing *out);
void wv_draw_note_texts(const wv_document *document, const wv_panel *panel, wv_drawing *out);
