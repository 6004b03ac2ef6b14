/* A glyph's tree and its rows, to things to paint. Each node is drawn about its own origin, with
 * y downward, and its parent then moves what it drew. */
#pragma once

#include "media/canvas/theme.h"
#include "page/binding/reading.h"

/* An icon or a closed mark that must be solved. */
typedef struct wv_stamp_request {
    const wv_node *node;
    const wv_figure *figure; /* NULL for an icon */
    wv_box frame;            /* of the figure */
    bool nonzero, has_color;
    wv_color color;
    double size;
    double magnification; /* by the nodes above it */
    wv_variables variables;
    bool is_missing, has_halo;
} wv_stamp_request;

typedef struct wv_composer {
    wv_tree *tree;
    wv_drawing *out;
    const wv_theme *theme;
    const wv_stamp *(*stamp_for)(void *stamps, const wv_stamp_request *request, wv_error *error);
    void *stamps;
    bool has_halo;
    double pixels_per_mm; /* 0 while glyphs are only measured */
    double magnification; /* starts at 1 */
    long long marks;
    wv_error *error;
} wv_composer;

/* Appends a node. `tip`, unless NULL, gets the end of a line, and the top of anything else. */
bool wv_compose(wv_composer *composer, const wv_node *node, const wv_scope *scope, wv_vec2 *tip);

/* The rest is for the files of this folder. */

typedef struct wv_mark_shape {
    wv_figure figure;
    bool is_open;
    wv_vec2 tip, mirror; /* `mirror` is -1 along an axis whose length was below 0 */
    bool has_tip;
} wv_mark_shape;

wv_mark_shape wv_shape_of_mark(wv_drawing *drawing, wv_reading *reading);
bool wv_compose_repeat(wv_composer *composer, wv_reading *reading);

/* On the items from `first` on. */
bool wv_apply_filters(wv_composer *composer, const wv_node *node, int first);
wv_vec2 wv_anchor_point(wv_anchor anchor, wv_box box, wv_vec2 origin, wv_vec2 tip);
