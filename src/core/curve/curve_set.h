/* Diffusion curves: what every stage passes on. They are those of Orzan and others (2008), as in
 * Presnov and Kolb, section 4.
 *
 * A position on a curve is segment + t, so it runs from 0 to the number of segments. */
#pragma once

#include "core/base/color.h"
#include "core/curve/bezier.h"

#define WV_MAX_SEGMENTS 1000000

typedef struct wv_stop {
    double position;
    wv_color color; /* not premultiplied */
} wv_stop;

typedef WV_LIST(wv_stop) wv_stop_list;

/* Stops rise in position; two at one position are a hard change. A side without stops is a
 * barrier: it gives no colour and lets none through. */
typedef struct wv_side {
    const wv_stop *stops;
    int count;
} wv_side;

/* Indices, and reckoned with: the other side is 1 - side. */
enum {
    WV_LEFT,
    WV_RIGHT
};

typedef struct wv_curve {
    wv_vec2 *points; /* 3 * segments + 1 */
    int segments;
    wv_side sides[2];
    wv_side blur; /* channel 0 is a Gaussian's sigma, in the set's units; no stops is sharp */
} wv_curve;

typedef WV_LIST(wv_curve) wv_curve_list;

/* Lives in the arena that was passed to whatever made it. */
typedef struct wv_curve_set {
    double width, height;
    wv_curve_list curves;
} wv_curve_set;

static inline const wv_vec2 *wv_curve_segment(const wv_curve *curve, int segment)
{
    return curve->points + 3 * (ptrdiff_t)segment;
}
static inline wv_vec2 wv_curve_end(const wv_curve *curve)
{
    return *wv_curve_segment(curve, curve->segments);
}

static inline int wv_segment_of(const wv_curve *curve, double position)
{
    return wv_clamp_int((int)position, 0, curve->segments - 1);
}
static inline wv_vec2 wv_curve_at(const wv_curve *curve, double position)
{
    int segment = wv_segment_of(curve, position);
    return wv_bezier_at(wv_curve_segment(curve, segment), position - segment);
}
wv_vec2 wv_curve_direction(const wv_curve *curve, double position);

/* The premultiplied colour of a side that has stops. At a hard change, the colour after it. */
wv_color wv_side_at(wv_side side, double position);
bool wv_side_is_transparent(wv_side side);

/* Whether all stops are within `tolerance` of the premultiplied `color`; true of a barrier. */
bool wv_side_is_flat(wv_side side, wv_color color, float tolerance);

void wv_side_of_color(wv_arena *arena, wv_color color, wv_side *out);

/* The position on a curve at which a quantity has `value`, given its rising values at the joints.
 */
double wv_joint_position(const wv_double_list *at_joints, double value);

/* Carries stops over to a new curve, given the old position of each of the new one's joints. */
void wv_side_remap(wv_arena *arena, wv_side side, const wv_double_list *sources, wv_side *out);

/* The same picture, travelled the other way. */
void wv_curve_reverse(wv_arena *arena, const wv_curve *curve, wv_curve *out);

/* The stretch between two positions, with its colours. */
void wv_curve_part(wv_arena *arena, const wv_curve *curve, double from, double to, wv_curve *out);

/* Appends a segment to a path of control points; its first point counts only in an empty path. */
void wv_path_append(wv_arena *arena, wv_vec2_list *path, const wv_vec2 segment[4]);
void wv_path_line_to(wv_arena *arena, wv_vec2_list *path, wv_vec2 end);

void wv_curves_append(wv_arena *arena, wv_curve_list *list, const wv_curve_list *more);

/* A curve along `path`, with barriers for sides. */
wv_curve wv_curve_of_path(wv_vec2_list path);

/* A polyline with the position of each of its points. */
typedef struct wv_polyline {
    wv_vec2_list points;
    wv_double_list positions;
} wv_polyline;

/* Replaces the contents of `out`: within `tolerance`, and in steps of at most `longest`. */
void wv_curve_flatten(wv_arena *arena, const wv_curve *curve, double tolerance, double longest,
                      wv_polyline *out);

/* A copy with every point at point * scale + offset. It shares nothing with `set`. */
void wv_curve_set_transform(wv_arena *arena, const wv_curve_set *set, double scale, wv_vec2 offset,
                            wv_curve_set *out);

int wv_curve_set_segments(const wv_curve_set *set);
