#include "glyph/modulate/ribs.h"

#include <assert.h>

#define GAP (3.0 / 512.0)    /* of the frame, kept free on either side of a gap's middle */
#define LONGEST_REACH 4.0    /* in amplitudes */
#define COMFORTABLE 0.45     /* of the reach: with more, the icon would look pinched */
#define USABLE 0.8           /* of the reach, at most */
#define SMOOTHING 0.03       /* of the frame: the directions do not follow finer wiggles */
#define STEEPEST_SHIFT 0.7   /* a slope: how fast the room may change along a run */
#define RIBS_SEARCHED 24     /* from the nearest, for the two that enclose a point */
#define SMOOTHING_PARTS 16.0 /* a path's length over the widest smoothing on it */
#define FIT_PASSES 2         /* of a binomial filter over the middles and heights */

/* How closely the ribs stand. */
#define RIBS_IN_AMPLITUDE 3.0 /* wanted */
#define MOST_RIBS 256.0       /* across the frame */
#define FEWEST_RIBS 100.0     /* likewise */
#define FEWEST_ROUND 12       /* steps on a closed run */
#define FEWEST_ALONG 2        /* and on an open one */

/* The search for the skeleton. */
#define SKELETON_TURNS 12    /* at most */
#define FIELD_SLACK 0.25     /* of a cell: the field's polygon cuts corners */
#define FIRST_LENGTH 2.0     /* in cells */
#define FASTEST_GROWTH 4.0   /* a factor, in one turn */
#define SLOWEST_RETREAT 0.98 /* likewise: a blocked rib always gets shorter */
#define SLANT_SHARE 0.92     /* of the cosine between rib and normal; it stays below 1 */
#define LEAST_SLANT 0.3      /* as that cosine */
#define NEVER_ZERO 1e-300    /* added to a divisor */

static wv_rib *rib_of(const wv_ribs *ribs, int index)
{
    return &ribs->items[ribs->is_closed ? wv_wrap(index, ribs->count)
                                        : wv_clamp_int(index, 0, ribs->count - 1)];
}

/* The paper's check: a point on the rib must be nearer to its own foot than to any other part of
 * the outline, or else it goes back to the skeleton. `slant` is the cosine between rib and
 * normal, by which the foot's own neighbours are nearer. */
static double distance_to_skeleton(const wv_distance_field *field, wv_vec2 foot, wv_vec2 direction,
                                   double slant, double longest)
{
    assert(slant > 0.0 && slant < 1.0);
    double slack = FIELD_SLACK * field->cell;
    double length = wv_min(FIRST_LENGTH * field->cell, longest);
    bool blocked = false;
    for (int turn = 0; turn < SKELETON_TURNS; turn++) {
        wv_nearest nearest = wv_nearest_to(field, wv_step(foot, direction, length));
        if (nearest.distance >= slant * length - slack) {
            if (blocked || length == longest)
                break;
            length =
                wv_min(length * wv_min((1.0 + slant) / (1.0 - slant), FASTEST_GROWTH), longest);
            continue;
        }
        wv_vec2 offset = wv_sub(nearest.point, foot);
        double along = wv_dot(direction, offset), squared = wv_dot(offset, offset);
        length = wv_min(
            SLOWEST_RETREAT * length,
            squared / (along + sqrt(wv_max(0.0, along * along - (1.0 - slant * slant) * squared)) +
                       NEVER_ZERO));
        blocked = true;
    }
    return blocked ? 0.5 * (1.0 + slant) * length : length;
}

/* Neighbouring ribs converge on the concave side, and must end before they meet. */
static void keep_neighbours_apart(const wv_ribs *ribs, wv_rib *rib, wv_rib *next)
{
    double spread = wv_cross(rib->direction, next->direction);
    if (spread == 0.0)
        return;
    int side = spread > 0.0 ? WV_INWARD : WV_OUTWARD;
    double meeting = wv_cross(rib->direction, wv_sub(next->foot, rib->foot)) / fabs(spread);
    meeting = wv_max(0.0, meeting - (side == WV_INWARD ? ribs->width : 0.0));
    rib->reach[side] = wv_min(rib->reach[side], meeting);
    next->reach[side] = wv_min(next->reach[side], meeting);
}

/* Lowers the reach, or else the room, until it changes only gently from rib to rib. */
static void erode(wv_ribs *ribs, bool reach, double slope)
{
    int lap = ribs->is_closed ? 2 * ribs->count : ribs->count;
    for (int pass = 0; pass < 2 * lap; pass++) {
        int step = pass < lap ? 1 : -1, i = pass < lap ? pass : 2 * lap - 1 - pass;
        wv_rib *rib = rib_of(ribs, i), *last = rib_of(ribs, i - step);
        double *values = reach ? rib->reach : rib->room, *before = reach ? last->reach : last->room;
        for (int side = 0; side < 2; side++)
            values[side] = wv_min(values[side], before[side] + slope * ribs->spacing);
    }
}

/* Whether what lies on this side is carried along, and so needs no measuring rib by rib. */
static bool carries(const wv_run *run, int side)
{
    return run->kind == WV_RUN_INNER || (run->kind == WV_RUN_STROKE && side == WV_INWARD);
}

static void measure_rib(const wv_outline *outline, const wv_run *run, const wv_ribs *ribs,
                        double arc, wv_rib *rib)
{
    double smoothing = wv_clamp(ribs->amplitude, ribs->spacing, SMOOTHING * outline->frame),
           longest = ribs->longest_reach;
    rib->foot = wv_run_point(run, arc);
    rib->direction =
        wv_run_normal(run, arc, wv_min(smoothing, run->path->length / SMOOTHING_PARTS));
    double slant = SLANT_SHARE * wv_dot(rib->direction, wv_run_normal(run, arc, ribs->spacing));
    for (int side = 0; side < 2; side++)
        rib->reach[side] =
            carries(run, side)
                ? wv_clamp(run->beyond, 0.0, longest)
                : distance_to_skeleton(&outline->field, rib->foot,
                                       wv_scale(rib->direction, side == WV_OUTWARD ? 1.0 : -1.0),
                                       wv_max(slant, LEAST_SLANT), longest);
}

/* A search visits all landmarks and the ribs of a few, so the root of the count is quickest. */
static void place_landmarks(wv_arena *arena, wv_ribs *ribs)
{
    int every = ribs->ribs_a_landmark = (int)sqrt(ribs->count);
    for (int first = 0; first < ribs->count; first += every) {
        int end = wv_min_int(first + every, ribs->count);
        wv_vec2 landmark = ribs->items[(first + end) / 2].foot;
        WV_PUSH(arena, &ribs->landmarks, landmark);
        for (int i = first; i < end; i++)
            ribs->landmark_radius =
                wv_max(ribs->landmark_radius, wv_distance(landmark, ribs->items[i].foot));
    }
    ribs->landmark_radius += WV_TINY * ribs->spacing; /* so that rounding hides no rib */
}

void wv_ribs_measure(wv_arena *arena, const wv_outline *outline, const wv_run *run, double from,
                     double length, double amplitude, wv_ribs *out)
{
    assert(amplitude > 0.0);
    double spacing = wv_clamp(amplitude / RIBS_IN_AMPLITUDE, outline->frame / MOST_RIBS,
                              outline->frame / FEWEST_RIBS),
           gap = GAP * outline->frame;
    int steps =
            wv_max_int(run->is_closed ? FEWEST_ROUND : FEWEST_ALONG, (int)ceil(length / spacing)),
        count = steps + !run->is_closed;
    *out = (wv_ribs){WV_NEW(arena, wv_rib, count),
                     count,
                     run->is_closed,
                     length / steps,
                     amplitude,
                     run->kind == WV_RUN_STROKE ? run->width : 0.0,
                     .longest_reach = LONGEST_REACH * amplitude + gap};
    for (int i = 0; i < count; i++)
        measure_rib(outline, run, out, from + i * out->spacing, &out->items[i]);
    place_landmarks(arena, out);
    for (int i = 0; i < steps; i++)
        keep_neighbours_apart(out, rib_of(out, i), rib_of(out, i + 1));
    erode(out, true, 2.0 * STEEPEST_SHIFT);
    for (wv_rib *rib = out->items; rib < out->items + count; rib++) {
        for (int side = 0; side < 2; side++) {
            double room = carries(run, side)
                              ? WV_FADING * rib->reach[side]
                              : wv_min(rib->reach[side] - gap, USABLE * rib->reach[side]);
            /* A hairline is thinner than the gap, yet may stay as it is. */
            rib->room[side] = wv_clamp(room, 0.0, 2.0 * amplitude);
        }
    }
}

static void fit_rib(const wv_ribs *ribs, wv_rib *rib)
{
    rib->height = wv_min(ribs->amplitude, 0.5 * (rib->room[WV_OUTWARD] + rib->room[WV_INWARD]));
    double highest = COMFORTABLE * rib->reach[WV_OUTWARD] - rib->height,
           lowest = rib->height - COMFORTABLE * rib->reach[WV_INWARD];
    double wanted = lowest <= highest ? wv_clamp(0.0, lowest, highest) : 0.5 * (lowest + highest);
    wanted = ribs->lift > 0.0 ? wv_max(wanted, ribs->lift) : wanted;
    rib->middle =
        wv_clamp(wanted, rib->height - rib->room[WV_INWARD], rib->room[WV_OUTWARD] - rib->height);
}

/* Waves that dip at each obstacle look like another period. Round a closed run they all dip alike,
 * if there is room for that. */
static void level_middles(const wv_ribs *ribs)
{
    double lowest = -INFINITY, highest = INFINITY, sum = 0.0;
    for (const wv_rib *rib = ribs->items; rib != WV_END(*ribs); rib++) {
        lowest = wv_max(lowest, rib->height - rib->room[WV_INWARD]);
        highest = wv_min(highest, rib->room[WV_OUTWARD] - rib->height);
        sum += rib->middle;
    }
    for (wv_rib *rib = ribs->items; lowest <= highest && rib != WV_END(*ribs); rib++)
        rib->middle = wv_clamp(sum / ribs->count, lowest, highest);
}

void wv_ribs_fit_wave(wv_ribs *ribs)
{
    erode(ribs, false, STEEPEST_SHIFT);
    for (wv_rib *rib = ribs->items; rib != WV_END(*ribs); rib++)
        fit_rib(ribs, rib);
    if (ribs->is_closed)
        level_middles(ribs);
    for (int pass = 0; pass < FIT_PASSES; pass++) {
        wv_rib before = *rib_of(ribs, -1), past_end = *rib_of(ribs, ribs->count);
        for (int i = 0; i < ribs->count; i++) {
            wv_rib *rib = &ribs->items[i], own = *rib,
                   *after = i + 1 < ribs->count ? rib + 1 : &past_end;
            rib->middle = 0.25 * (before.middle + after->middle) + 0.5 * own.middle;
            rib->height = 0.25 * (before.height + after->height) + 0.5 * own.height;
            before = own;
        }
    }
}

void wv_ribs_refit_wave(wv_arena *arena, wv_ribs *ribs, wv_changes *changes)
{
    const wv_rib *old = WV_COPY(arena, wv_rib, ribs->items, ribs->count);
    wv_ribs_fit_wave(ribs);
    wv_box box = WV_EMPTY_BOX;
    for (int i = 0; i <= ribs->count; i++) {
        if (i < ribs->count &&
            (old[i].middle != ribs->items[i].middle || old[i].height != ribs->items[i].height)) {
            for (int near = i - 1; near <= i + 1; near++) {
                const wv_rib *rib = rib_of(ribs, near);
                box = wv_box_with(box, wv_step(rib->foot, rib->direction, ribs->longest_reach));
                box = wv_box_with(
                    box, wv_step(rib->foot, rib->direction, -ribs->width - ribs->longest_reach));
            }
        } else if (box.min.x <= box.max.x) {
            WV_PUSH(arena, &changes->boxes, wv_box_grown(box, ribs->spacing));
            box = WV_EMPTY_BOX;
        }
    }
}

void wv_ribs_restrict(wv_ribs *ribs, int side, double along, double radius, double share)
{
    assert(side == WV_OUTWARD || side == WV_INWARD);
    assert(share >= 0.0 && share <= 1.0);
    int first = wv_floor_int((along - radius) / ribs->spacing),
        last = wv_floor_int((along + radius) / ribs->spacing) + 1;
    for (int i = first; i <= last && i < first + ribs->count; i++) {
        wv_rib *rib = rib_of(ribs, i);
        double taken = rib->height + (side == WV_OUTWARD ? rib->middle : -rib->middle);
        rib->room[side] = wv_clamp(share * taken, 0.0, rib->room[side]);
    }
}

wv_rib wv_rib_at(const wv_ribs *ribs, double along)
{
    int index = wv_floor_int(along / ribs->spacing);
    double t = along / ribs->spacing - index;
    const wv_rib *a = rib_of(ribs, index), *b = rib_of(ribs, index + 1);
    wv_rib rib = {.foot = wv_lerp(a->foot, b->foot, t),
                  .direction = wv_unit(wv_lerp(a->direction, b->direction, t)),
                  .middle = a->middle + t * (b->middle - a->middle),
                  .height = a->height + t * (b->height - a->height)};
    for (int side = 0; side < 2; side++)
        rib.reach[side] = a->reach[side] + t * (b->reach[side] - a->reach[side]);
    return rib;
}

wv_box wv_ribs_box(const wv_ribs *ribs)
{
    wv_box box = WV_EMPTY_BOX;
    for (const wv_rib *rib = ribs->items; rib != WV_END(*ribs); rib++) {
        box = wv_box_with(box, wv_step(rib->foot, rib->direction, rib->reach[WV_OUTWARD]));
        box = wv_box_with(box,
                          wv_step(rib->foot, rib->direction, -ribs->width - rib->reach[WV_INWARD]));
    }
    return wv_box_grown(box, ribs->spacing + ribs->amplitude);
}

static double beside_rib(const wv_ribs *ribs, int index, wv_vec2 point)
{
    const wv_rib *rib = rib_of(ribs, index);
    return wv_cross(rib->direction, wv_sub(point, rib->foot));
}

static double squared_distance(wv_vec2 a, wv_vec2 b)
{
    return wv_dot(wv_sub(a, b), wv_sub(a, b));
}

/* The first of the nearest; or -1, though only if none is within `farthest`. */
static int nearest_rib(const wv_ribs *ribs, wv_vec2 point, double farthest)
{
    double least = INFINITY;
    for (int l = 0; l < ribs->landmarks.count; l++)
        least = wv_min(least, squared_distance(point, ribs->landmarks.items[l]));
    double bound = sqrt(least) + ribs->landmark_radius;
    if (bound > farthest + 2.0 * ribs->landmark_radius)
        return -1;
    int index = 0;
    least = INFINITY;
    for (int l = 0; l < ribs->landmarks.count; l++) {
        if (squared_distance(point, ribs->landmarks.items[l]) > bound * bound)
            continue;
        int first = l * ribs->ribs_a_landmark,
            end = wv_min_int(first + ribs->ribs_a_landmark, ribs->count);
        for (int i = first; i < end; i++) {
            double squared = squared_distance(point, ribs->items[i].foot);
            index = squared < least ? i : index;
            least = wv_min(least, squared);
        }
    }
    return index;
}

double wv_ribs_nearest(const wv_ribs *ribs, wv_vec2 point)
{
    return nearest_rib(ribs, point, INFINITY) * ribs->spacing;
}

bool wv_ribs_locate(const wv_ribs *ribs, wv_vec2 point, double deepest, double *along)
{
    assert(ribs->count >= 2);
    int index = nearest_rib(ribs, point, deepest + ribs->spacing);
    if (index < 0)
        return false;
    index = ribs->is_closed ? index : wv_min_int(index, ribs->count - 2);
    for (int tries = 0;
         tries < RIBS_SEARCHED && (ribs->is_closed || (index >= 0 && index + 1 < ribs->count));
         tries++) {
        double before = beside_rib(ribs, index, point), after = beside_rib(ribs, index + 1, point);
        if (before >= 0.0 && after < 0.0) {
            *along = (index + before / (before - after)) * ribs->spacing;
            return true;
        }
        index += before < 0.0 ? -1 : 1;
    }
    return false;
}
