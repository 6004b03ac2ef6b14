/* Labels from the regions, where the table has only codes, or spellings made for a database. */
#pragma once

#include "page/layout/atlas.h"
#include "page/panels/document.h"

/* Leaves labels that the design asks for. */
void wv_label_by_regions(const wv_document *document, wv_panel *panel, const wv_atlas_site *sites);

/* As newspapers do, where the names would lie across the neighbours. */
void wv_caption_small_states(const wv_document *document, const wv_panel *panel,
                             const wv_atlas_sites *sites);

/* A tile has room for a few letters only. */
void wv_caption_tiles(const wv_document *document, wv_panel *panel, const wv_atlas_site *sites);

/* After each name, the number that the regions' colour shows. */
void wv_caption_with_values(wv_document *document, wv_panel *panel, const double *values);
