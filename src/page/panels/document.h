/* A design with its data, laid out once for all its pages. What they share is the backdrop, and
 * the rest is composed for each. */
#pragma once

#include "data/places/locate.h"
#include "page/design/design.h"
#include "page/panels/stamps.h"

#define WV_FIT_SLACK 1e-6 /* millimetres, or cells, so that rounding never spoils an exact fit */

/* What one glyph stands for. */
typedef struct wv_subject {
    const char *key, *label;
    const char *table_key; /* as the table writes it, where `key` is a region's */
    const char *caption;   /* in place of the label, beside its glyph; or NULL */
    wv_rows rows;
    int site;       /* on a map */
    bool is_merged; /* of several places */
} wv_subject;

static inline const char *wv_caption_of(const wv_subject *subject)
{
    return subject->caption ? subject->caption : subject->label;
}

typedef WV_LIST(wv_subject) wv_subject_list;

typedef struct wv_numbered_subject {
    const wv_subject *subject;
    int index; /* on its page */
} wv_numbered_subject;

/* A column that a panel's glyphs show. */
typedef struct wv_fact {
    const char *title;
    int column;
    wv_number_style style;
    const double *numbers; /* NULL where cells are shown as the table has them */
} wv_fact;

typedef WV_LIST(wv_fact) wv_fact_list;

typedef struct wv_panel wv_panel;
typedef struct wv_document wv_document;

/* Panels with one glyph design share its scales and its legend. */
typedef struct wv_guide {
    wv_tree tree;
    WV_LIST(wv_panel *) panels;
    wv_rows first_rows; /* of some glyph, for the legend's samples */
    bool has_legend, has_counts;
    bool has_empty_regions; /* on its maps, without a row */
    bool omits_missing;     /* a row without a value has no glyph, but only its region's colour */
    bool has_free_size;     /* its glyph is an icon whose size the page chooses */
    WV_LIST(struct wv_legend_block) blocks;
    double natural_width, least_width;
    double padding; /* of the card that its legend lies on; 0 without one */
} wv_guide;

/* How well a panel's glyphs find room. */
typedef struct wv_crowding {
    double cover; /* the share of the land that they and their labels take */
    int count, overlaps, leaders;
} wv_crowding;

/* The steps that differ between layouts, in their order. While a page is fitted to its view, those
 * from `measure` to `try_places` run many times. */
typedef struct wv_panel_kind {
    bool (*bind)(wv_document *document, wv_panel *panel, wv_error *error); /* sets the subjects */
    void (*dress)(wv_panel *panel); /* optional: once its guide is fitted */
    bool (*measure)(wv_document *document, wv_panel *panel, wv_error *error); /* sets the widths */
    /* Optional: the width that it wants within a room. */
    double (*width_in)(const wv_document *document, wv_panel *panel, wv_vec2 room);
    void (*arrange)(wv_document *document, wv_panel *panel); /* sets the bottom of its box */
    /* For those whose glyphs have places to keep; it is then as large as its room allows. Past
     * `most_cover` it counts all as overlapping, without a try. */
    void (*try_places)(wv_document *document, const wv_panel *panel, double most_cover,
                       wv_crowding *out);
    /* Optional: it is to leave out the glyphs that have no room, and must be measured again.
     * Returns whether only a few will be left. */
    bool (*give_way)(wv_document *document, wv_panel *panel, wv_crowding crowding);
    bool (*finish)(wv_document *document, wv_panel *panel, wv_error *error); /* optional */
    void (*draw_backdrop)(wv_document *document, const wv_panel *panel, wv_drawing *out);
    bool (*draw_page)(wv_document *document, const wv_panel *panel, int page, wv_drawing *out,
                      wv_error *error);
} wv_panel_kind;

// NOLINTBEGIN(readability-redundant-declaration): layouts share steps
#define WV_LAYOUT(id, steps, ...) extern const wv_panel_kind steps;
#include "page/design/layouts.def"
#undef WV_LAYOUT
// NOLINTEND(readability-redundant-declaration)

struct wv_panel {
    const wv_panel_design *design;
    const wv_panel_kind *kind;
    wv_location *location; /* of a map */
    wv_rows rows;
    wv_rows *page_rows;
    wv_subject_list *subjects; /* for each page; NULL in a panel without glyphs */
    int most_subjects;
    bool has_names; /* and not just numbers, for labels */
    bool shows_labels;
    wv_guide *guide;
    wv_fact_list facts;               /* only where the page has tooltips */
    wv_box extent;                    /* of every glyph about its origin */
    double bevel;                     /* of that, where the glyph is a plain icon */
    wv_numbered_subject outermost[4]; /* those that reach each side of the extent */
    double natural_width, least_width;
    double overflow;                /* by how much it and its legend are taller than the view */
    wv_box box;                     /* on the page, without its title and legend */
    wv_string_list *unmatched_rows; /* for each page */
    void *state;
};

/* A text that may name the page's value. */
typedef struct wv_caption {
    const char *text;
    wv_text_style style;
    wv_vec2 top;
    double width;
} wv_caption;

/* A guide's blocks, at their places on the page. A long page may show them more than once. */
typedef struct wv_legend {
    const wv_guide *guide;
    wv_box box;
    struct wv_legend_block *blocks;
} wv_legend;

/* What is round the panels. */
typedef struct wv_furniture {
    WV_LIST(wv_caption) captions;
    WV_LIST(wv_box) rules;
    WV_LIST(wv_legend) legends;
} wv_furniture;

typedef struct wv_widest_page {
    const char *text;
    int page;
} wv_widest_page;

typedef struct wv_document_options {
    wv_renderer *renderer;
    bool as_vectors;
    bool with_tooltips;
    bool is_zoomable;   /* maps then also draw the glyphs that wait for a closer look */
    bool only_legends;  /* leaves the glyphs of sheets out */
    bool ignores_view;  /* takes the room that it needs, as a page for the survey does */
    bool is_preview;    /* for a screen, where vectors need coarser colours */
    bool only_checks;   /* solves and draws nothing */
    GHashTable *icons;  /* from wv_icon_cache_new(), to keep between documents; or NULL */
    double most_pixels; /* on the longer side, for a preview; 0 for no such bound */
    wv_warnings *warnings;
} wv_document_options;

struct wv_document {
    const wv_design *design;
    wv_document_options options;
    wv_theme theme;
    wv_dataset dataset;
    wv_gazetteer gazetteer;
    wv_location **locations; /* for each panel that is a map; those of one layout share it */
    WV_LIST(wv_panel) panels;
    WV_LIST(wv_guide *) guides;
    wv_furniture furniture;
    bool is_draft; /* a layout that is only tried measures each caption on its widest page */
    WV_LIST(wv_widest_page) widest_pages;
    const char *title, *subtitle, *credit; /* the design's, or found in its table; or NULL */
    const char *stacked_credit; /* with a line for each of its parts, for a narrow column */
    wv_string_list credits;
    wv_stamps stamps;
    wv_vec2 size;
    double pixels_per_mm; /* 0 until the page is laid out */
    wv_drawing backdrop;
    wv_drawing scratch;   /* for measuring */
    pthread_mutex_t lock; /* threads take turns at composing pages */
    wv_arena arena;
};

static inline bool wv_fits_view(const wv_document *document)
{
    return document->design->medium != &wv_survey && !document->options.ignores_view;
}
