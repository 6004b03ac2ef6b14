/* Points in the plane (x to the right, y down) and small scalar helpers. */
#pragma once

#include "core/base/arena.h"

#include <math.h>

#define WV_PI 3.14159265358979323846
#define WV_DEGREE (WV_PI / 180.0)
#define WV_MM_PER_INCH 25.4
#define WV_TINY 1e-9 /* as good as 0 beside lengths of about 1, and far above their rounding */

typedef struct wv_vec2 {
    double x, y;
} wv_vec2;

typedef WV_LIST(wv_vec2) wv_vec2_list;

typedef struct wv_box {
    wv_vec2 min, max;
} wv_box;

#define WV_EMPTY_BOX ((wv_box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

/* Unlike fmin and fmax, these compile to one instruction. */
static inline double wv_min(double a, double b)
{
    return a < b ? a : b;
}
static inline double wv_max(double a, double b)
{
    return a > b ? a : b;
}
static inline double wv_clamp(double value, double low, double high)
{
    return wv_min(wv_max(value, low), high);
}
static inline int wv_min_int(int a, int b)
{
    return a < b ? a : b;
}
static inline int wv_max_int(int a, int b)
{
    return a > b ? a : b;
}
static inline int wv_clamp_int(int value, int low, int high)
{
    return wv_min_int(wv_max_int(value, low), high);
}

/* From 0 to 1 as `t` is, level at both ends. */
static inline double wv_smoothstep(double t)
{
    t = wv_clamp(t, 0.0, 1.0);
    return t * t * (3.0 - 2.0 * t);
}

static inline int wv_floor_int(double value)
{
    int truncated = (int)value;
    return truncated - (value < truncated);
}

/* `index` in a ring of `count` items. */
static inline int wv_wrap(int index, int count)
{
    if (index >= 0 && index < count)
        return index;
    index %= count;
    return index < 0 ? index + count : index;
}

static inline wv_vec2 wv_add(wv_vec2 a, wv_vec2 b)
{
    return (wv_vec2){a.x + b.x, a.y + b.y};
}
static inline wv_vec2 wv_sub(wv_vec2 a, wv_vec2 b)
{
    return (wv_vec2){a.x - b.x, a.y - b.y};
}
static inline wv_vec2 wv_scale(wv_vec2 a, double factor)
{
    return (wv_vec2){a.x * factor, a.y * factor};
}

/* from + direction * distance */
static inline wv_vec2 wv_step(wv_vec2 from, wv_vec2 direction, double distance)
{
    return wv_add(from, wv_scale(direction, distance));
}
static inline wv_vec2 wv_lerp(wv_vec2 a, wv_vec2 b, double t)
{
    return wv_step(a, wv_sub(b, a), t);
}
static inline double wv_dot(wv_vec2 a, wv_vec2 b)
{
    return a.x * b.x + a.y * b.y;
}

/* Positive when b points to the right of a, as displayed. */
static inline double wv_cross(wv_vec2 a, wv_vec2 b)
{
    return a.x * b.y - a.y * b.x;
}
static inline double wv_length(wv_vec2 a)
{
    return sqrt(wv_dot(a, a));
}
static inline double wv_distance(wv_vec2 a, wv_vec2 b)
{
    return wv_length(wv_sub(a, b));
}
static inline bool wv_same_point(wv_vec2 a, wv_vec2 b)
{
    return a.x == b.x && a.y == b.y;
}

/* Zero stays zero. */
static inline wv_vec2 wv_unit(wv_vec2 a)
{
    double length = wv_length(a);
    return length > 0.0 ? wv_scale(a, 1.0 / length) : a;
}

/* The traveller's left on the displayed picture. */
static inline wv_vec2 wv_left_of(wv_vec2 direction)
{
    return (wv_vec2){direction.y, -direction.x};
}

/* The turn from a to b in radians, positive to the right. */
static inline double wv_turn(wv_vec2 a, wv_vec2 b)
{
    return atan2(wv_cross(a, b), wv_dot(a, b));
}

/* Where on the segment a-b, from 0 to 1, `point` is nearest. */
static inline double wv_project(wv_vec2 point, wv_vec2 a, wv_vec2 b)
{
    wv_vec2 along = wv_sub(b, a);
    double squared = wv_dot(along, along);
    return squared > 0.0 ? wv_clamp(wv_dot(wv_sub(point, a), along) / squared, 0.0, 1.0) : 0.0;
}

static inline double wv_segment_distance(wv_vec2 point, wv_vec2 a, wv_vec2 b)
{
    return wv_distance(point, wv_lerp(a, b, wv_project(point, a, b)));
}

/* Whether a ray from `point` to the right crosses a-b: the step of an even-odd test. */
static inline bool wv_ray_crosses(wv_vec2 point, wv_vec2 a, wv_vec2 b)
{
    return (a.y > point.y) != (b.y > point.y) &&
           point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x);
}

static inline wv_box wv_box_with(wv_box box, wv_vec2 point)
{
    return (wv_box){{wv_min(box.min.x, point.x), wv_min(box.min.y, point.y)},
                    {wv_max(box.max.x, point.x), wv_max(box.max.y, point.y)}};
}

static inline wv_box wv_box_of(const wv_vec2 *points, int count)
{
    wv_box box = WV_EMPTY_BOX;
    for (int i = 0; i < count; i++)
        box = wv_box_with(box, points[i]);
    return box;
}

static inline wv_box wv_box_grown(wv_box box, double margin)
{
    return (wv_box){{box.min.x - margin, box.min.y - margin},
                    {box.max.x + margin, box.max.y + margin}};
}

static inline bool wv_boxes_meet(wv_box a, wv_box b)
{
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}

/* Twice the area of a closed polygon; positive when it runs clockwise as displayed. */
static inline double wv_double_area(const wv_vec2 *points, int count)
{
    double sum = 0.0;
    for (int i = 1; i + 1 < count; i++)
        sum += wv_cross(wv_sub(points[i], points[0]), wv_sub(points[i + 1], points[0]));
    return sum;
}

/* The last index whose value is at most `value` in a rising array, or 0. */
static inline int wv_find_interval(const double *values, int count, double value)
{
    int low = 0, high = count;
    while (high - low > 1) {
        int middle = (low + high) / 2;
        if (values[middle] <= value)
            low = middle;
        else
            high = middle;
    }
    return low;
}

/* For qsort. */
static inline int wv_compare_doubles(const void *a, const void *b)
{
    double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}
