/* Legends. Each entry is the design's own node, drawn with one mapping set to the entry's mark.
 * This is the display stage of Cottam and Lumsdaine (section 3.5), which takes a guide's pairs and
 * chooses their form. */
#pragma once

#include "page/panels/document.h"

/* In millimetres. */
#define WV_ENTRY_GAP 2.5
#define WV_BLOCK_GAP 8.0
#define WV_LABEL_INDENT 1.5 /* from a sample to the label beside it */
#define WV_LABEL_DROP 0.8   /* and to the one below it */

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
    bool is_for_regions;  /* it explains colours that the design did not ask for */
    bool is_inline;       /* small samples have their label beside them, and not below */
    bool is_ruler;        /* long samples give way to one line, with a tick at the length of each */
    double label_limit;   /* the width that labels wrap at */
    wv_vec2 count_size;   /* 0 unless it shows counts */
    wv_vec2 heading_size; /* of its title and note, where neither wraps */
    double row_width;     /* with its entries in one row */

    wv_box box;
    bool is_stacked;
} wv_legend_block;

typedef struct wv_legend_form {
    double width;    /* at which the blocks, and the entries in them, wrap */
    bool is_stacked; /* each entry has a line of its own, with its label beside it */
} wv_legend_form;

/* Sets the guide's blocks and widths. */
bool wv_legend_measure(wv_document *document, wv_guide *guide, wv_error *error);

/* The room that a legend takes in a form. */
wv_vec2 wv_legend_size(wv_document *document, wv_guide *guide, wv_legend_form form);

/* A form of this width and at most this height in which no block's entries wrap, or with
 * `may_wrap` any. False if there is none. */
bool wv_legend_column(wv_document *document, wv_guide *guide, wv_vec2 room, bool may_wrap,
                      wv_legend_form *out);

/* Adds the legend to the document's furniture, and returns its bottom. */
double wv_legend_place(wv_document *document, wv_guide *guide, wv_vec2 corner, wv_legend_form form);

bool wv_legend_draw(wv_document *document, const wv_legend *legend, wv_drawing *out,
                    wv_error *error);
void wv_legend_draw_counts(wv_document *document, const wv_legend *legend, int page,
                           wv_drawing *out);

/* One of a mapping's classes or ticks; past those, its missing values. */
wv_guide_entry wv_guide_entry_of(const wv_guide *guide, const wv_mapping *mapping, int index);

/* The colour of the regions that an entry stands for. */
wv_paint wv_legend_ground(const wv_document *document, const wv_guide *guide, wv_mark mark);

/* The marks of one entry, about its node's origin. */
bool wv_legend_sample(wv_document *document, const wv_guide *guide, const wv_mapping *mapping,
                      wv_mark mark, wv_drawing *out, wv_error *error);

/* How many of a page's glyphs, or marks, an entry stands for. */
int wv_legend_count(const wv_guide *guide, const wv_mapping *mapping, wv_mark mark, int page);
