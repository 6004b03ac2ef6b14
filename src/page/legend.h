/* Legends. Each entry is the design's own node, drawn with one mapping set to the entry's mark. */
#pragma once

#include "page/document.h"

typedef struct wv_legend_entry {
    wv_guide_entry guide;
    wv_vec2 label_size;
    wv_vec2 corner; /* within its block */
    double width;
    double length; /* of its sample, upward */
} wv_legend_entry;

typedef struct wv_legend_block {
    const wv_mapping *mapping;
    const char *note; /* which of the glyph's variables it is about */
    WV_LIST(wv_legend_entry) entries;
    wv_box extent; /* of every sample about its origin */
    double scale;
    bool is_inline; /* small samples have their label beside them, and not below */
    bool is_ruler;  /* long samples give way to one line, with a tick at the length of each */
    wv_box box;
} wv_legend_block;

/* Sets the guide's blocks and widths. */
bool wv_legend_measure(wv_document *document, wv_guide *guide, wv_error *error);

/* Wraps the blocks, and the entries in them, at `width`. Returns their bottom. */
double wv_legend_arrange(wv_document *document, wv_guide *guide, wv_vec2 corner, double width);

bool wv_legend_draw(wv_document *document, const wv_guide *guide, wv_drawing *out, wv_error *error);
void wv_legend_draw_counts(wv_document *document, const wv_guide *guide, int page, wv_drawing *out);

/* The marks of one entry, about its node's origin. */
bool wv_legend_sample(wv_document *document, const wv_guide *guide, const wv_mapping *mapping,
                      wv_mark mark, wv_drawing *out, wv_error *error);

/* How many of a page's glyphs, or marks, an entry stands for. */
int wv_legend_count(const wv_guide *guide, const wv_mapping *mapping, wv_mark mark, int page);
