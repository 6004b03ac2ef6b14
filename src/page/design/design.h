/* A design: the JSON document that describes a page. docs/designs.md is its reference. */
#pragma once

#include "core/channels/medium.h"
#include "media/files/json.h"

#define WV_MAX_DESIGN_BYTES ((size_t)64 << 20)

typedef enum wv_layout_kind {
    WV_LAYOUT_MAP,
    WV_LAYOUT_SHEET,
    WV_LAYOUT_SINGLE,
    WV_LAYOUT_PICTURE,
    WV_LAYOUT_SCATTER,
    WV_LAYOUT_TIMELINE,
    WV_LAYOUT_NUMBERS,
    WV_LAYOUT_KINDS
} wv_layout_kind;

/* Texts that are not given are NULL. */
typedef struct wv_panel_design {
    const char *place; /* its JSON path, for messages */
    wv_layout_kind kind;
    const char *title, *subtitle, *label, *group_by;
    bool has_labels, has_legend, has_counts;
    int span;
    const json_t *json, *layout, *glyph;
} wv_panel_design;

typedef struct wv_design {
    json_t *json;       /* valid, with every path leading from the working folder */
    const char *source; /* its file, for messages; NULL for one that a command made */
    const char *name, *title, *subtitle, *credit, *description, *font, *levels, *each;
    const wv_medium *medium;
    bool is_dark;
    double width, dpi; /* 0 for the default */
    double margin;
    int columns;
    const json_t *data;
    WV_LIST(wv_panel_design) panels;
    wv_arena arena;
} wv_design;

/* A design file's JSON, checked, with its paths made to lead from the working folder. */
json_t *wv_design_read(const char *path, wv_error *error);

/* Writes a copy whose paths lead from the file's own folder. */
bool wv_design_write(const json_t *json, const char *path, wv_error *error);

/* The medium that a checked design names. If it names none: the survey where it brings a level
 * table of its own, so that what was measured is used as it stands; and else `usual`. */
const wv_medium *wv_design_medium(const json_t *json, const wv_medium *usual);

/* Checks `json` and keeps a reference to it. `usual` is the medium of the output's format.
 * Whether it succeeds or not, end *out with wv_design_close(). */
bool wv_design_open(json_t *json, const char *source, const wv_medium *usual, wv_design *out,
                    wv_error *error);
void wv_design_close(wv_design *design);
WV_RELEASES(wv_design_close, wv_design)

/* The index of a checked value among `names`, or `fallback` if the key is not there. */
int wv_json_choice_at(const json_t *object, const char *key, const char *const *names, int count,
                      int fallback);
