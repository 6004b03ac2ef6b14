/* A corner is a place where the turning is concentrated, and where the points come as close to
 * the crossing of the lines on either side as a sharp tip would leave them. */
#include "core/curve/corners.h"

#include <assert.h>

#define LEAST_TURN (18.0 * WV_DEGREE) /* of a corner */
/* A corner even where the outline beyond cannot confirm it. */
#define STRONG_TURN (48.0 * WV_DEGREE)
#define BLURRED 1.0       /* points this near a tip are rounded off by it */
#define WINDOW 3.6        /* the length of an arm, in the points' spacing */
#define MOST_IN_WINDOW 32 /* points */
#define FEWEST_POINTS 6   /* of a path in which corners are sought */
#define NOISY_REACH 2.0   /* times as long are the windows on coarse points */
#define PEAK_SHARE 0.7    /* of LEAST_TURN, since a rounded corner measures less than its arms */
#define LEAST_SPREAD 0.1  /* the sine between the arms; nearer to parallel, they fix no tip */
#define SURE_TURN (90.0 * WV_DEGREE) /* a corner however the outline goes on */
#define MOST_OUTER_TURN 1.45 /* times the arms' turn; if the outline turns on, it is an arc */

/* In the points' spacing. */
#define TURN_REACH 2.2           /* to either side of a point, over which its turn is measured */
#define PEAK_REACH 2             /* to either side, within which a corner turns most */
#define TIP_SLACK 0.2            /* between the points and a tip, however blunt */
#define TIP_ROUNDING 0.95        /* the radius to which sampling rounds a sharp tip */
#define FARTHEST_TIP 5.0         /* from the points */
#define REPLACED (0.8 * BLURRED) /* beyond that gap, points give way to the tip */

typedef struct outline {
    const wv_vec2 *points;
    int count;
    bool closed;
    double reach; /* noisy points need longer windows */
    double noise;
    double *turns;
} outline;

typedef struct corner {
    int index;
    wv_vec2 tip;
    double radius; /* of the points that the tip replaces */
} corner;

typedef WV_LIST(corner) corner_list;

wv_line wv_fit_line(const wv_vec2 *points, int count)
{
    assert(count >= 2);
    wv_vec2 mean = {0.0, 0.0};
    for (int i = 0; i < count; i++)
        mean = wv_step(mean, points[i], 1.0 / count);
    wv_vec2 chord = wv_sub(points[count - 1], points[0]), slope = {0.0, 0.0};
    for (int i = 0; i < count; i++) {
        wv_vec2 offset = wv_sub(points[i], mean);
        slope = wv_step(slope, offset, wv_dot(offset, chord));
    }
    return (wv_line){mean, wv_unit(slope)};
}

static bool exists(const outline *o, int index)
{
    return o->closed || (index >= 0 && index < o->count);
}
static wv_vec2 point_at(const outline *o, int index)
{
    return o->points[wv_wrap(index, o->count)];
}

/* The point about `distance` along the path from point i, forward or (`step` -1) backward. */
static wv_vec2 walk(const outline *o, int i, int step, double distance)
{
    for (int taken = 0; exists(o, i + step) && taken < o->count / 2; i += step, taken++) {
        double leg = wv_distance(point_at(o, i), point_at(o, i + step));
        if (leg >= distance)
            return wv_lerp(point_at(o, i), point_at(o, i + step), distance / leg);
        distance -= leg;
    }
    return point_at(o, i);
}

static bool is_peak(const outline *o, int i, double least)
{
    double turn = fabs(o->turns[wv_wrap(i, o->count)]);
    if (turn < least)
        return false;
    for (int k = -(int)(PEAK_REACH * o->reach); k <= (int)(PEAK_REACH * o->reach); k++) {
        double other = k && exists(o, i + k) ? fabs(o->turns[wv_wrap(i + k, o->count)]) : 0.0;
        if (other > turn || (other == turn && k < 0))
            return false;
    }
    return true;
}

/* The line through the points from `near` to `far` away from point i, pointing away from it.
 * It stops short of the next strong corner. */
static bool arm(const outline *o, int i, int step, double near, double far, wv_line *out)
{
    wv_vec2 window[MOST_IN_WINDOW];
    int count = 0;
    double distance = 0.0;
    for (int k = i + step; exists(o, k) && count < MOST_IN_WINDOW && (k - i) * step < o->count;
         k += step) {
        distance += wv_distance(point_at(o, k - step), point_at(o, k));
        if ((distance > far && count >= 2) || is_peak(o, k, STRONG_TURN))
            break;
        if (distance >= near)
            window[count++] = point_at(o, k);
    }
    if (count >= 2)
        *out = wv_fit_line(window, count);
    return count >= 2;
}

static double turn_between(wv_line back, wv_line ahead)
{
    return wv_turn(wv_scale(back.direction, -1.0), ahead.direction);
}

static bool find_tip(const outline *o, int i, corner *out)
{
    double middle = (BLURRED + WINDOW) * o->reach;
    wv_line arms[2], outer[2];
    bool has_outer = true;
    for (int side = 0; side < 2; side++) {
        int step = 2 * side - 1;
        if (!arm(o, i, step, BLURRED, middle, &arms[side]) &&
            !arm(o, i, step, 0.0, middle, &arms[side]))
            return false;
        has_outer = has_outer && arm(o, i, step, middle, middle + WINDOW * o->reach, &outer[side]);
    }
    double turn = turn_between(arms[0], arms[1]),
           spread = wv_cross(arms[0].direction, arms[1].direction);
    if (fabs(turn) < (has_outer ? LEAST_TURN : STRONG_TURN) || fabs(spread) < LEAST_SPREAD ||
        (has_outer && fabs(turn) < SURE_TURN &&
         turn_between(outer[0], outer[1]) / turn > MOST_OUTER_TURN))
        return false;
    wv_vec2 tip =
        wv_step(arms[0].point, arms[0].direction,
                wv_cross(wv_sub(arms[1].point, arms[0].point), arms[1].direction) / spread);
    wv_vec2 here = point_at(o, i);
    double gap = wv_min(wv_segment_distance(tip, point_at(o, i - 1), here),
                        wv_segment_distance(tip, here, point_at(o, i + 1)));
    double sharp_gap = TIP_SLACK + o->noise + TIP_ROUNDING * (1.0 / cos(0.5 * turn) - 1.0);
    *out = (corner){i, tip, gap + REPLACED};
    return gap < wv_min(sharp_gap, FARTHEST_TIP);
}

static void find_corners(wv_arena *arena, outline *o, corner_list *corners)
{
    o->turns = WV_NEW(arena, double, o->count);
    for (int i = 0; i < o->count; i++)
        o->turns[i] = wv_turn(wv_sub(o->points[i], walk(o, i, -1, TURN_REACH * o->reach)),
                              wv_sub(walk(o, i, 1, TURN_REACH * o->reach), o->points[i]));
    for (int i = 0; i < o->count; i++) {
        corner found;
        if (exists(o, i - 2) && exists(o, i + 2) && is_peak(o, i, PEAK_SHARE * LEAST_TURN) &&
            find_tip(o, i, &found))
            WV_PUSH(arena, corners, found);
    }
}

/* Copies the points between two corners, without those that the tips replace. */
static void add_stretch(wv_arena *arena, const outline *o, corner from, corner to,
                        wv_cornered_path *out)
{
    int first = from.index + 1, last = to.index - 1;
    while (first <= last && wv_distance(point_at(o, first), from.tip) < from.radius)
        first++;
    while (first <= last && wv_distance(point_at(o, last), to.tip) < to.radius)
        last--;
    for (int i = first; i <= last; i++)
        WV_PUSH(arena, &out->points, point_at(o, i));
    WV_PUSH(arena, &out->breaks, out->points.count);
    WV_PUSH(arena, &out->points, to.tip);
}

void wv_restore_corners(wv_arena *arena, const wv_vec2 *points, int count, wv_fit_options options,
                        wv_cornered_path *out)
{
    assert(count >= 2);
    outline o = {points,         count,
                 options.closed, options.noise > WV_COARSE_NOISE ? NOISY_REACH : 1.0,
                 options.noise,  NULL};
    corner_list corners = {0};
    corner start = {0, points[0], 0.0};
    if (!o.closed)
        WV_PUSH(arena, &corners, start);
    if (options.find_corners && count >= FEWEST_POINTS)
        find_corners(arena, &o, &corners);
    *out = (wv_cornered_path){.is_smooth_loop = corners.count == 0};
    if (corners.count == 0)
        WV_PUSH(arena, &corners, start);
    corner end = o.closed ? corners.items[0] : (corner){-1, points[count - 1], 0.0};
    end.index += count;
    WV_PUSH(arena, &corners, end);
    WV_PUSH(arena, &out->breaks, 0);
    WV_PUSH(arena, &out->points, corners.items[0].tip);
    for (int i = 0; i + 1 < corners.count; i++)
        add_stretch(arena, &o, corners.items[i], corners.items[i + 1], out);
    assert(out->breaks.items[out->breaks.count - 1] == out->points.count - 1);
}
