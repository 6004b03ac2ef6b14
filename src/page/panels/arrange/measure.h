/* The room that glyphs, panels and legends need. */
#pragma once

#include "page/panels/document.h"

/* Takes over a reference to `icons`. */
void wv_start_stamps(wv_document *document, GHashTable *icons);

/* Composes every glyph and every sample once, which asks for just the stamps that are drawn. */
bool wv_measure_all(wv_document *document, wv_error *error);

/* Measures a guide's panels and legend again for another size, from their outermost glyphs alone.
 * The stamps are then incomplete until wv_measure_all(). */
bool wv_try_size(wv_document *document, wv_guide *guide, double size, wv_error *error);
