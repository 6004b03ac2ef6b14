/* A glyph's design, bound to a table: a tree of marks, repeats and groups. It is GlyphWeaver's
 * containers, the path model's genes and Diatoms' scaffolds in one. */
#pragma once

#include "core/base/figure.h"
#include "core/base/image.h"
#include "core/channels/variables.h"
#include "data/scale/expression.h"
#include "data/scale/scale.h"
#include "page/binding/dataset.h"

#define WV_MAX_MARKS 5000000 /* on one page */
#define WV_DEFAULT_ICON_SIZE 16.0
#define WV_DEFAULT_MARK_SIZE 8.0

typedef enum wv_node_type {
    WV_NODE_ICON,
    WV_NODE_CIRCLE,
    WV_NODE_ELLIPSE,
    WV_NODE_RECTANGLE,
    WV_NODE_LINE,
    WV_NODE_TRIANGLE,
    WV_NODE_POLYGON,
    WV_NODE_STAR,
    WV_NODE_ARC,
    WV_NODE_DONUT,
    WV_NODE_PATH,
    WV_NODE_WAVE,
    WV_NODE_TEXT,
    WV_NODE_IMAGE,
    WV_NODE_REPEAT,
    WV_NODE_GROUP,
    WV_NODE_TYPES
} wv_node_type;

extern const char *const wv_node_type_names[WV_NODE_TYPES];

/* The first WV_CHANNEL_COUNT keys are the channels. */
typedef enum wv_key {
    WV_KEY_FILL = WV_CHANNEL_COUNT,
    WV_KEY_STROKE,
    WV_KEY_TEXT,
    WV_KEY_X,
    WV_KEY_Y,
    WV_KEY_X2,
    WV_KEY_Y2,
    WV_KEY_ROTATION,
    WV_KEY_SCALE,
    WV_KEY_SCALE_X,
    WV_KEY_SCALE_Y,
    WV_KEY_OPACITY,
    WV_KEY_STROKE_WIDTH,
    WV_KEY_SIZE,
    WV_KEY_WIDTH,
    WV_KEY_HEIGHT,
    WV_KEY_CORNER_RADIUS,
    WV_KEY_LENGTH,
    WV_KEY_BEND,
    WV_KEY_SIDES,
    WV_KEY_POINTS,
    WV_KEY_INNER,
    WV_KEY_RADIUS,
    WV_KEY_INNER_RADIUS,
    WV_KEY_START,
    WV_KEY_ANGLE,
    WV_KEY_CYCLES,
    WV_KEY_COUNT,
    WV_KEY_STEP,
    WV_KEY_DIRECTION,
    WV_KEY_TURNS,
    WV_KEY_PARTS,
    WV_KEY_ACROSS,
    WV_KEY_POINT_X,
    WV_KEY_POINT_Y,
    WV_KEY_GAP,
    WV_KEY_WEIGHT,
    WV_KEY_AT,
    WV_KEY_CLIP,
    WV_KEYS
} wv_key;

typedef struct wv_key_traits {
    const char *name;
    const char *meaning; /* in a legend */
    double range[2];     /* for a field without one; if it starts at 0, so does the scale */
} wv_key_traits;

extern const wv_key_traits wv_keys[WV_KEYS];

typedef struct wv_node wv_node;

/* One field through one scale, however many parameters it drives; it has one legend. */
typedef struct wv_mapping {
    const char *field, *title;
    wv_chain chain;
    const json_t *scale;
    enum {
        WV_OF_COLUMN,
        WV_OF_VALUES,
        WV_OF_NAMES
    } source; /* the last two are a repeat's */
    const wv_node *repeat;
    wv_scale_fit fit;
    int default_classes;
    bool has_legend, has_missing;
    uint64_t keys;         /* bit 1 << key for each that it drives */
    const wv_node *sample; /* the smallest node that holds all it drives */
} wv_mapping;

typedef struct wv_value {
    double number;
    wv_color color;
    const char *text;
    bool is_color;
} wv_value;

typedef struct wv_parameter {
    enum {
        WV_CONSTANT,
        WV_LISTED,
        WV_MAPPED,
        WV_COMPUTED,
        WV_CELL
    } kind;
    WV_LIST(wv_value) values; /* the constant, the list, or the range if one is given */
    bool is_exact;            /* a channel's value itself, not its level */
    wv_mapping *mapping;
    wv_expression *expression;
    int column; /* whose cell is the text; -1 for a repeat's value, -2 for its column's name */
    const json_t *json;
} wv_parameter;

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

struct wv_node {
    wv_node_type type;
    const char *place; /* its JSON path, for messages */
    const json_t *json;
    const wv_node *parent;
    wv_parameter *parameters[WV_KEYS]; /* NULL where none is given */
    wv_anchor anchor;
    wv_levels *levels; /* of an icon, or a mark with any channel; else NULL */
    wv_waved waved;
    wv_figure figure; /* of a path, or a repeat along one */
    wv_image image;
    WV_LIST(wv_node *) children;
    WV_LIST(wv_tie) ties; /* each after the one that places its target */

    WV_LIST(const double *) columns; /* of a repeat over columns */
    wv_string_list column_titles;
    wv_groups *groups; /* of a repeat "by" a column */
    int *ranks;        /* of a repeat with "sort": each row's place */
    bool over_rows;
};

typedef struct wv_tree {
    wv_node *root;
    wv_dataset *dataset;
    WV_LIST(wv_mapping *) mappings;
    WV_LIST(wv_expression *) expressions;
    struct {
        double index, count, outer, slot, slot_angle, value;
    } named; /* what expressions read */
    wv_arena arena;
} wv_tree;

typedef struct wv_tree_request {
    const json_t *glyph;
    const char *place;
    wv_dataset *dataset;
    const wv_rows *rows;     /* scales are fitted to these */
    int most_rows;           /* that one glyph has */
    int most_glyphs;         /* on one page */
    const char *level_table; /* NULL for the built-in one */
    const wv_medium *medium;
    wv_warnings *warnings;
} wv_tree_request;

/* `out` must stay where it is. Whether it succeeds or not, end it with wv_tree_free(). */
bool wv_tree_build(wv_tree_request request, wv_tree *out, wv_error *error);
void wv_tree_free(wv_tree *tree);

/* For an icon that states no size, outside the survey. It keeps its classes and its number of
 * levels, and their values follow the size. */
void wv_icon_node_resize(wv_node *node, double size);

/* Whether a glyph of this design takes many rows. */
bool wv_glyph_repeats_rows(const json_t *glyph);

/* The nearest repeat over columns at or above a node, or NULL. */
const wv_node *wv_column_repeat_of(const wv_node *node);
