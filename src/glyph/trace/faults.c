#include "glyph/trace/faults.h"

#include "core/curve/crossings.h"

#define HEADINGS 4
#define NEAR_END 0.05         /* of a segment, since tangents may coincide */
#define NARROWEST_GAP 0.02    /* radians between two arms */
#define SAMPLES_PER_SEGMENT 4 /* for the area of a loop */
#define LEAST_AREA 1e-3       /* of its boundary's; with less a loop has collapsed or turned over */

/* The curves that meet, by the heading of their boundaries there: clockwise from east. */
typedef struct junction {
    int curves[HEADINGS]; /* plus one */
    wv_vec2 directions[HEADINGS], place;
} junction;

static void add_arm(const wv_boundary *boundary, const wv_curve *curves, int index, int end,
                    junction *to)
{
    const wv_curve *curve = &curves[index];
    wv_vec2 leftward = boundary->cracks.items[end ? boundary->cracks.count - 1 : 0].leftward,
            away = wv_scale(wv_left_of(leftward), end ? 1.0 : -1.0);
    int heading = away.x > 0.5 ? 0 : away.y > 0.5 ? 1 : away.x < -0.5 ? 2 : 3;
    to->curves[heading] = index + 1;
    to->place = end ? wv_curve_end(curve) : curve->points[0];
    to->directions[heading] =
        wv_sub(wv_curve_at(curve, end ? curve->segments - NEAR_END : NEAR_END), to->place);
}

/* In their right order, the arms go around exactly once. */
static bool is_in_order(const junction *j)
{
    double sum = 0.0;
    for (int heading = 0; heading < HEADINGS; heading++) {
        if (!j->curves[heading])
            continue;
        int next = (heading + 1) % HEADINGS;
        while (!j->curves[next])
            next = (next + 1) % HEADINGS;
        wv_vec2 from = j->directions[heading], to = j->directions[next];
        double gap = atan2(wv_cross(from, to), wv_dot(from, to));
        sum += gap < NARROWEST_GAP ? gap + 2.0 * WV_PI : gap;
    }
    return sum < 3.0 * WV_PI;
}

static bool runs_as_boundary(const wv_boundary *boundary, const wv_curve *loop)
{
    double wanted = 0.0, found = 0.0;
    for (int i = 0; i < boundary->cracks.count; i++)
        wanted += wv_cross(boundary->cracks.items[i].middle,
                           boundary->cracks.items[(i + 1) % boundary->cracks.count].middle);
    for (int i = 0; i < SAMPLES_PER_SEGMENT * loop->segments; i++)
        found += wv_cross(wv_curve_at(loop, (double)i / SAMPLES_PER_SEGMENT),
                          wv_curve_at(loop, (i + 1.0) / SAMPLES_PER_SEGMENT));
    return loop->segments >= 2 && found / wanted > LEAST_AREA;
}

static void find_disordered(wv_arena *arena, const wv_boundaries *boundaries,
                            const wv_curve *curves, wv_fault_list *out)
{
    junction *junctions = WV_NEW(arena, junction, boundaries->junctions.count);
    for (int i = 0; i < boundaries->list.count; i++) {
        const wv_boundary *boundary = &boundaries->list.items[i];
        bool is_loop = boundary->junctions[0] == boundary->junctions[1];
        if (curves[i].segments == 0 || (is_loop && !runs_as_boundary(boundary, &curves[i])))
            WV_PUSH(arena, out, (wv_fault){i, boundary->cracks.items[0].middle});
        for (int end = 0; end < 2 && boundary->junctions[0] >= 0 && curves[i].segments > 0; end++)
            add_arm(boundary, curves, i, end, &junctions[boundary->junctions[end]]);
    }
    for (int j = 0; j < boundaries->junctions.count; j++)
        for (int arm = is_in_order(&junctions[j]) ? HEADINGS : 0; arm < HEADINGS; arm++)
            if (junctions[j].curves[arm])
                WV_PUSH(arena, out, (wv_fault){junctions[j].curves[arm] - 1, junctions[j].place});
}

void wv_find_faults(wv_arena *arena, const wv_boundaries *boundaries, const wv_curve *curves,
                    wv_fault_list *out)
{
    wv_crossing_list crossings = {0};
    wv_find_crossings(arena, curves, boundaries->list.count, 0, &crossings);
    for (int i = 0; i < 2 * crossings.count; i++)
        WV_PUSH(arena, out,
                (wv_fault){crossings.items[i / 2].curves[i % 2], crossings.items[i / 2].point});
    if (crossings.count == 0)
        find_disordered(arena, boundaries, curves, out);
}
