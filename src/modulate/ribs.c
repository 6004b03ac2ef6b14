#include "modulate/ribs.h"

#define GAP (3.0 / 512.0) /* of the frame: what stays free on either side of a gap's middle */
#define LONGEST_REACH 4.0 /* in amplitudes */
#define COMFORTABLE 0.45  /* of the reach: with more, strokes would look pinched */
#define SMOOTHING 0.7     /* of the directions, in amplitudes */
#define STEEPEST_SHIFT 0.7

static bool aim_ribs(wv_arena *arena, const wv_loop *loop, wv_ribs *ribs, wv_vec2 **normals_out)
{
    wv_vec2 *normals = *normals_out = WV_NEW(arena, wv_vec2, ribs->count);
    if (!normals)
        return false;
    for (int i = 0; i < ribs->count; i++)
        ribs->items[i].foot = wv_arc_point(&loop->table, i * ribs->spacing);
    for (int i = 0; i < ribs->count; i++)
        normals[i] = wv_left_of(
            wv_unit(wv_sub(ribs->items[wv_wrap(i + 1, ribs->count)].foot, ribs->items[i].foot)));
    /* Smoothed, the ribs fan out round a corner where the normals would jump. */
    double sigma =
        wv_clamp(SMOOTHING * ribs->amplitude / ribs->spacing, 1.0, wv_max(1.0, ribs->count / 16.0));
    for (int k = 0; k < 2.5 * sigma; k++) {
        double weight = exp(-0.5 * (k + 0.5) * (k + 0.5) / (sigma * sigma));
        for (int i = 0; i < ribs->count; i++)
            ribs->items[i].direction = wv_step(ribs->items[i].direction,
                                               wv_add(normals[wv_wrap(i + k, ribs->count)],
                                                      normals[wv_wrap(i - 1 - k, ribs->count)]),
                                               weight);
    }
    for (int i = 0; i < ribs->count; i++)
        ribs->items[i].direction = wv_unit(ribs->items[i].direction);
    return true;
}

/* The paper's check: a point on the rib must be nearer to its own foot than to any other part of
 * the outline, or else it goes back to the skeleton. `slant` is the cosine between rib and
 * normal, by which the foot's own neighbours are nearer. */
static double distance_to_skeleton(const wv_distance_field *field, wv_vec2 foot, wv_vec2 direction,
                                   double slant, double longest)
{
    double slack = 0.25 * field->cell; /* the field's polygon cuts corners */
    double length = wv_min(2.0 * field->cell, longest);
    bool blocked = false;
    for (int turn = 0; turn < 12; turn++) {
        wv_nearest nearest = wv_nearest_to(field, wv_step(foot, direction, length));
        if (nearest.distance >= slant * length - slack) {
            if (blocked || length == longest)
                break;
            length = wv_min(length * wv_min((1.0 + slant) / (1.0 - slant), 4.0), longest);
            continue;
        }
        wv_vec2 offset = wv_sub(nearest.point, foot);
        double along = wv_dot(direction, offset), squared = wv_dot(offset, offset);
        length = wv_min(
            0.98 * length,
            squared / (along + sqrt(wv_max(0.0, along * along - (1.0 - slant * slant) * squared)) +
                       1e-300));
        blocked = true;
    }
    return blocked ? 0.5 * (1.0 + slant) * length : length;
}

/* Neighbouring ribs converge on the concave side, and must end before they meet. */
static void keep_neighbours_apart(wv_rib *rib, wv_rib *next)
{
    double spread = wv_cross(rib->direction, next->direction);
    if (spread == 0.0)
        return;
    double meeting =
        wv_max(0.0, wv_cross(rib->direction, wv_sub(next->foot, rib->foot))) / fabs(spread);
    int side = spread > 0.0 ? WV_INWARD : WV_OUTWARD;
    rib->reach[side] = wv_min(rib->reach[side], meeting);
    next->reach[side] = wv_min(next->reach[side], meeting);
}

/* Lowers the reach, or else the room, until it changes only gently from rib to rib. */
static void erode(wv_ribs *ribs, bool reach, double slope)
{
    for (int pass = 0; pass < 4 * ribs->count; pass++) {
        int step = pass < 2 * ribs->count ? 1 : -1, i = wv_wrap(step * pass, ribs->count);
        wv_rib *rib = &ribs->items[i], *last = &ribs->items[wv_wrap(i - step, ribs->count)];
        double *values = reach ? rib->reach : rib->room, *before = reach ? last->reach : last->room;
        for (int side = 0; side < 2; side++)
            values[side] = wv_min(values[side], before[side] + slope * ribs->spacing);
    }
}

bool wv_ribs_measure(wv_arena *arena, const wv_outline *outline, const wv_loop *loop,
                     double amplitude, wv_ribs *out)
{
    double spacing = wv_clamp(amplitude / 3.0, outline->frame / 256.0, outline->frame / 100.0),
           gap = GAP * outline->frame;
    int count = wv_max_int(12, (int)ceil(loop->table.length / spacing));
    *out = (wv_ribs){WV_NEW(arena, wv_rib, count), count, loop->table.length / count, amplitude};
    wv_vec2 *normals = NULL;
    if (!out->items || !aim_ribs(arena, loop, out, &normals))
        return false;
    for (int i = 0; i < count; i++) {
        wv_rib *rib = &out->items[i];
        double slant = 0.92 * wv_min(wv_dot(rib->direction, normals[i]),
                                     wv_dot(rib->direction, normals[wv_wrap(i - 1, count)]));
        for (int side = 0; side < 2; side++)
            rib->reach[side] =
                distance_to_skeleton(&outline->field, rib->foot,
                                     wv_scale(rib->direction, side == WV_OUTWARD ? 1.0 : -1.0),
                                     wv_max(slant, 0.3), LONGEST_REACH * amplitude + gap);
    }
    for (int i = 0; i < count; i++)
        keep_neighbours_apart(&out->items[i], &out->items[wv_wrap(i + 1, count)]);
    erode(out, true, 2.0 * STEEPEST_SHIFT);
    for (wv_rib *rib = out->items; rib < out->items + count; rib++)
        for (int side = 0; side < 2;
             side++) /* a hairline is thinner than the gap, yet may stay as it is */
            rib->room[side] = wv_clamp(wv_min(rib->reach[side] - gap, 0.8 * rib->reach[side]), 0.0,
                                       2.0 * amplitude);
    return true;
}

static void fit_rib(wv_rib *rib, double amplitude)
{
    rib->height = wv_min(amplitude, 0.5 * (rib->room[WV_OUTWARD] + rib->room[WV_INWARD]));
    double highest = COMFORTABLE * rib->reach[WV_OUTWARD] - rib->height,
           lowest = rib->height - COMFORTABLE * rib->reach[WV_INWARD];
    double wanted = lowest <= highest ? wv_clamp(0.0, lowest, highest) : 0.5 * (lowest + highest);
    rib->middle =
        wv_clamp(wanted, rib->height - rib->room[WV_INWARD], rib->room[WV_OUTWARD] - rib->height);
}

void wv_ribs_fit_wave(wv_ribs *ribs)
{
    erode(ribs, false, STEEPEST_SHIFT);
    for (wv_rib *rib = ribs->items; rib != WV_END(*ribs); rib++)
        fit_rib(rib, ribs->amplitude);
    for (int pass = 0; pass < 2 && ribs->count > 0; pass++) {
        wv_rib before = ribs->items[ribs->count - 1], first = ribs->items[0];
        for (int i = 0; i < ribs->count; i++) {
            wv_rib *rib = &ribs->items[i], own = *rib,
                   *after = i + 1 < ribs->count ? rib + 1 : &first;
            rib->middle = 0.25 * (before.middle + after->middle) + 0.5 * own.middle;
            rib->height = 0.25 * (before.height + after->height) + 0.5 * own.height;
            before = own;
        }
    }
    for (wv_rib *rib = ribs->items; rib != WV_END(*ribs); rib++)
        rib->trough = wv_max(0.0, 1.12 * rib->height - rib->middle);
}

void wv_ribs_restrict(wv_ribs *ribs, int side, double arc, double radius, double share)
{
    if (ribs->count == 0)
        return;
    int first = wv_floor_int((arc - radius) / ribs->spacing),
        last = wv_floor_int((arc + radius) / ribs->spacing) + 1;
    for (int i = first; i <= last && i < first + ribs->count; i++) {
        wv_rib *rib = &ribs->items[wv_wrap(i, ribs->count)];
        double taken = rib->height + (side == WV_OUTWARD ? rib->middle : -rib->middle);
        rib->room[side] = wv_clamp(share * taken, 0.0, rib->room[side]);
    }
}

wv_rib wv_rib_at(const wv_ribs *ribs, double arc)
{
    int index = wv_floor_int(arc / ribs->spacing);
    double t = arc / ribs->spacing - index;
    const wv_rib *a = &ribs->items[wv_wrap(index, ribs->count)],
                 *b = &ribs->items[wv_wrap(index + 1, ribs->count)];
    return (wv_rib){.direction = wv_unit(wv_lerp(a->direction, b->direction, t)),
                    .reach[WV_INWARD] =
                        a->reach[WV_INWARD] + t * (b->reach[WV_INWARD] - a->reach[WV_INWARD]),
                    .middle = a->middle + t * (b->middle - a->middle),
                    .height = a->height + t * (b->height - a->height),
                    .trough = a->trough + t * (b->trough - a->trough)};
}
