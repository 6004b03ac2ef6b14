/* A page as its design states it. docs/designs.md is the reference, and read_design.h makes one
 * from a file. Lengths are millimetres. What is not given is NULL or 0, unless a comment says. */
#pragma once

#include "page/design/data.h"
#include "page/design/map.h"

typedef enum wv_layout_kind {
#define WV_LAYOUT(id, ...) WV_LAYOUT_##id,
#include "page/design/layouts.def"
#undef WV_LAYOUT
    WV_LAYOUT_KINDS
} wv_layout_kind;

typedef struct wv_layout_traits {
    const char *name;
    const char *description; /* for those who cannot see the page */
    bool has_glyph;
    bool is_one_glyph; /* of all the rows */
    bool is_grid;      /* where every glyph has room for a label */
    bool has_ground;   /* behind its glyphs, from which a halo sets them off */
    bool grows;        /* past the view, if its glyphs need that */
} wv_layout_traits;

extern const wv_layout_traits wv_layouts[WV_LAYOUT_KINDS];

typedef struct wv_axis_design {
    const char *field, *title;
    const wv_chain *scale;
} wv_axis_design;

typedef struct wv_given_place {
    const char *key;
    wv_vec2 share; /* of the picture, from its top left */
} wv_given_place;

typedef struct wv_headline_design {
    wv_summary_design summary;
    const char *title, *unit;
    int decimals; /* -1 for three significant digits */
} wv_headline_design;

/* Each kind reads only what it needs. Layouts that are written alike are one object. */
typedef struct wv_layout_design {
    double width, height;
    bool has_halo;
    wv_map_design map;
    struct {
        const char *sort;
        bool descending;
        int columns, skip, limit;
        double gap; /* NaN for one that suits the glyphs */
    } sheet;
    wv_vec2 frame; /* of a single glyph */
    struct {
        const char *file;
        WV_LIST(wv_given_place) places; /* in the order of strcmp() */
    } picture;
    wv_axis_design axes[2];
    enum {
        WV_DODGE_IF_FEW,
        WV_DODGE,
        WV_OVERLAP
    } dodging;
    wv_summary_design timeline;
    WV_LIST(wv_headline_design) headlines;
} wv_layout_design;

typedef struct wv_panel_design {
    const char *place;        /* its path in the file, for messages */
    const char *layout_place; /* NULL where that would only puzzle */
    wv_layout_kind kind;
    const char *title, *subtitle, *label, *group_by;
    bool has_labels, has_legend, has_counts;
    int span;
    wv_selection_design selection;
    const wv_layout_design *layout;
    const wv_node_design *glyph; /* glyphs that are written alike are one object */
} wv_panel_design;

typedef struct wv_design {
    const char *source; /* its file, for messages; NULL for one that a command made */
    const char *name, *title, *subtitle, *credit, *description, *font, *levels, *each;
    const wv_medium *medium;
    bool is_dark;
    bool has_found_captions; /* those that it leaves out come from its table */
    double width, dpi, margin;
    int columns;
    wv_data_design data;
    WV_LIST(wv_panel_design) panels;
    struct json_t *texts; /* what it was read from, kept because it holds the texts above */
    wv_arena arena;
} wv_design;

/* NULL if the layout gives that glyph no place. */
const wv_vec2 *wv_given_share(const wv_layout_design *layout, const char *key);

int wv_compare_places(const void *a, const void *b);
