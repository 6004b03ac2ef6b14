/* What the marks draw with. Each node is drawn about its own origin, with
 * y downward, and its parent then moves what it drew. */
#pragma once

#include "core/base/palette.h"
#include "media/canvas/theme.h"
#include "page/binding/reading.h"
#include "page/binding/tree.h"

/* An icon or a closed mark that must be solved. */
typedef struct wv_stamp_request {
    const wv_node *node;
    const wv_figure *figure; /* NULL for an icon */
    wv_box frame;            /* of the figure */
    bool nonzero, has_color;
    bool has_tint; /* then `color` is that of its region, which a black or grey icon takes */
    wv_color color;
    double size;
    double magnification; /* by the nodes above it */
    wv_variables variables;
    bool is_missing, has_halo;
} wv_stamp_request;

typedef struct wv_composer wv_composer;

/* Appends a node. `tip`, unless NULL, gets the end of a line, and the top of anything else. */
typedef bool wv_compose_node(wv_composer *composer, const wv_node *node, const wv_scope *scope,
                             wv_vec2 *tip);

struct wv_composer {
    wv_tree *tree;
    wv_drawing *out;
    const wv_theme *theme;
    const wv_stamp *(*stamp_for)(void *stamps, const wv_stamp_request *request, wv_error *error);
    void *stamps;
    bool has_halo;
    const wv_land_palette *palette; /* of the regions; or NULL */
    double pixels_per_mm;           /* 0 while glyphs are only measured */
    double magnification;           /* starts at 1 */
    long long marks;
    wv_error *error;
    wv_compose_node *compose_child; /* for repeats and groups; wv_compose() sets it */
};

/* What a mark drew, for its node to be placed by. It starts unmirrored, and else empty. */
typedef struct wv_mark_shape {
    wv_figure figure;
    bool is_open;
    wv_vec2 tip, mirror; /* `mirror` is -1 along an axis whose length was below 0 */
    bool has_tip;
} wv_mark_shape;

/* Draws a node about its origin. Up is the way that a mark grows. */
typedef bool wv_compose_mark(wv_composer *composer, wv_reading *reading, wv_mark_shape *shape);

// NOLINTBEGIN(readability-redundant-declaration): marks share functions
#define WV_MARK(id, compose, ...) wv_compose_mark compose;
#include "page/design/marks.def"
#undef WV_MARK
// NOLINTEND(readability-redundant-declaration)

/* Counts `more` marks toward WV_MAX_MARKS, and fails if `coming` further ones would pass it. */
static inline bool wv_count_marks(wv_composer *composer, const wv_node *node, long long more,
                                  long long coming)
{
    if ((composer->marks += more) + coming <= WV_MAX_MARKS)
        return true;
    wv_error_set(composer->error, WV_ERROR_LIMIT,
                 "a page would have more than %d marks; lower the counts", WV_MAX_MARKS);
    wv_error_at(composer->error, node->design->place, NULL);
    return false;
}
