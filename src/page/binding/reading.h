/* A node's parameters for one glyph, or for one entry of a legend: both take the same steps from
 * a mapping's mark to a value. */
#pragma once

#include "page/binding/node.h"

typedef struct wv_scope {
    wv_rows rows; /* at least one */
    int column;   /* within a repeat over columns */
    int index, count, outer;
    double slot, slot_angle; /* the copy's share of its path, in millimetres and degrees; or 0 */
    bool is_merged;          /* the rows are of several places, and their median stands for them */
    uint64_t seed;
    const wv_mapping *guided; /* in a legend, this has `guide_mark` and all others are neutral */
    wv_mark guide_mark;
} wv_scope;

typedef struct wv_reading {
    wv_tree *tree;
    const wv_node *node;
    const wv_scope *scope;
    bool missing; /* some value was, and a neutral one stands in for it */
    bool failed;
    wv_error *error;
} wv_reading;

wv_mark wv_mark_of(wv_reading *reading, const wv_mapping *mapping);

/* `fallback` is for a parameter that is not given. */
double wv_number_of(wv_reading *reading, wv_key key, double fallback);
wv_color wv_color_of(wv_reading *reading, wv_key key, wv_color fallback);
const char *wv_text_of(wv_reading *reading, wv_arena *arena);

/* For a parameter that states colours as its range. */
wv_color wv_color_in_range(const wv_parameter *parameter, wv_mark mark);

/* For a node with levels. A variable without a value is off, and so is its partner. */
wv_variables wv_variables_of(wv_reading *reading);

/* The level that a report names for a mapped channel; NaN if the value is missing. */
double wv_reported_level(wv_reading *reading, wv_channel channel);
