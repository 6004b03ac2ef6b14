/* A glyph as its design states it: a tree of marks, repeats and groups. It is GlyphWeaver's
 * containers (its section 4.1), the path model's genes (5) and Diatoms' scaffolds (3.1) in one.
 * Texts that are not given are NULL, and y runs downward. */
#pragma once

#include "core/base/figure.h"
#include "core/channels/variables.h"
#include "data/scale/chain.h"
#include "glyph/trace/picture.h"
#include "page/design/flow_kind.h"
#include "page/design/keys.h"

#define WV_DEFAULT_ICON_SIZE 16.0 /* millimetres: the smaller of the paper's two sizes */
#define WV_DEFAULT_MARK_SIZE 8.0  /* millimetres */
#define WV_LARGEST_NUMBER 1e5     /* of any parameter */

typedef enum wv_node_type {
#define WV_MARK(id, ...) WV_NODE_##id,
#include "page/design/marks.def"
#undef WV_MARK
    WV_NODE_TYPES
} wv_node_type;

typedef struct wv_mark_traits {
    const char *name;
    bool is_offered; /* by the studio, since it needs no file or path to start with */
    bool is_stroke;  /* it has no inside, so a fill paints its line */
    bool has_swatch; /* it takes its shape from other data, so a legend of colours draws a square */
} wv_mark_traits;

extern const wv_mark_traits wv_marks[WV_NODE_TYPES];

typedef struct wv_value {
    double number;
    wv_color color;
    const char *text;
    bool is_color;
} wv_value;

typedef struct wv_parameter_design {
    enum {
        WV_CONSTANT,
        WV_LISTED,
        WV_MAPPED,
        WV_COMPUTED,
        WV_CELL /* a text that is a field's */
    } kind;
    WV_LIST(wv_value) values; /* the constant, the list, or the range if one is given */
    bool is_exact;            /* a channel's value itself, not its level */
    const char *expression;
    const char *field, *title;
    const wv_chain *scale; /* scales that are written alike are one object; NULL for the default */
    bool has_legend;
    bool is_forced; /* to take more classes than it has levels */
} wv_parameter_design;

typedef enum wv_anchor {
    WV_ORIGIN,
    WV_CENTER,
    WV_TOP,
    WV_BOTTOM,
    WV_LEFT_SIDE,
    WV_RIGHT_SIDE,
    WV_TOP_LEFT,
    WV_TOP_RIGHT,
    WV_BOTTOM_LEFT,
    WV_BOTTOM_RIGHT,
    WV_TIP,
    WV_ANCHORS
} wv_anchor;

typedef struct wv_tie {
    int child, to; /* indices among the group's children */
    wv_anchor anchor, at;
    wv_vec2 offset; /* with y downward */
} wv_tie;

typedef enum wv_filter_type {
    WV_FILTER_LINEAR_GRADIENT,
    WV_FILTER_RADIAL_GRADIENT,
    WV_FILTER_STROKE,
    WV_FILTER_UNION,
    WV_FILTER_INTERSECTION,
    WV_FILTER_CUT_OUT,
    WV_FILTER_METABALL,
    WV_FILTER_ROUND,
    WV_FILTER_SMOOTH,
    WV_FILTER_BLUR,
    WV_FILTER_SHADOW,
    WV_FILTER_TYPES
} wv_filter_type;

typedef struct wv_gradient_stop {
    double offset;
    wv_color color;
} wv_gradient_stop;

/* Each type reads only what it needs. */
typedef struct wv_filter {
    wv_filter_type type;
    double radius, width;
    const wv_color *color; /* NULL for the type's own */
    wv_vec2 offset;        /* of a shadow */
    WV_LIST(wv_gradient_stop) stops;
    double angle;         /* of a gradient, in radians clockwise from the top */
    const double *matrix; /* in its place, six numbers as in SVG; or NULL */
} wv_filter;

typedef enum wv_spacing {
    WV_UNIFORM,
    WV_STACKED,
    WV_GIVEN,
    WV_SPACINGS
} wv_spacing;

typedef enum wv_envelope {
    WV_NO_ENVELOPE,
    WV_CENTRED,
    WV_ABOVE,
    WV_BELOW,
    WV_ALTERNATE,
    WV_TOWARD,
    WV_ENVELOPES
} wv_envelope;

typedef enum wv_connection {
    WV_UNCONNECTED,
    WV_BY_LINES,
    WV_BY_AREAS,
    WV_CONNECTIONS
} wv_connection;

/* It has a count, or else exactly one of `columns`, `by` and `over_rows`. */
typedef struct wv_repeat_design {
    wv_string_list columns;
    const char *by, *sort;
    bool over_rows;
    wv_flow_kind path;
    wv_spacing spacing;
    wv_envelope envelope;
    wv_vec2 toward;
    bool rotates;
    wv_connection connection;
    bool is_smooth;
} wv_repeat_design;

typedef struct wv_node_design {
    wv_node_type type;
    const char *place; /* its path in the file, for messages; NULL where that would only puzzle */
    const wv_parameter_design *parameters[WV_KEYS]; /* NULL where none is given */
    wv_anchor anchor;
    WV_LIST(wv_filter) filters;

    struct {
        const char *source; /* a file, or a built-in icon */
        bool crop;
        wv_background background;
    } icon;
    wv_waved waved;
    double least_amplitude;
    bool is_even_odd, has_flat_ends, has_sharp_joins;
    bool is_bold;     /* a text */
    wv_figure figure; /* of a path, or a repeat along one */
    const char *file; /* of an image */
    wv_repeat_design repeat;

    WV_LIST(const struct wv_node_design *) children;
    WV_LIST(wv_tie) ties; /* each after the one that places its target */
} wv_node_design;

/* Whether a glyph of this design takes many rows. */
bool wv_glyph_repeats_rows(const wv_node_design *glyph);

/* Puts a place, and `key` unless it is NULL, before the message. Without a place it does nothing.
 */
void wv_error_at(wv_error *error, const char *place, const char *key);
