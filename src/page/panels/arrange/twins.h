/* Maps of the same regions on one page. A reader compares them, so their glyphs should stand alike.
 */
#pragma once

#include "page/layout/placement.h"
#include "page/panels/document.h"

/* Whether two panels have one layout, and glyphs of much the same size. */
bool wv_are_twins(const wv_document *document, const wv_panel *a, const wv_panel *b);

/* The room that holds a glyph of the panel, or of any of its twins. */
wv_footprint wv_common_footprint(const wv_document *document, const wv_panel *panel);

/* Gives `places` those of `model`, moved by `shift`, if their anchors and labels agree. */
bool wv_copy_places(const wv_site_place *model, wv_site_place *places, int count, wv_vec2 shift);
