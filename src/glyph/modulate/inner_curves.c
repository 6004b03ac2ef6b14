#include "glyph/modulate/inner_curves.h"

#include "glyph/modulate/carry.h"

#include <assert.h>

#define TOLERANCE 3e-4    /* of the frame, from a carried point to the cubic that stands for it */
#define MOST_HALVINGS 9   /* of one segment */
#define LONGEST_PART 0.25 /* of the frame: a longer one is halved even if its samples fit */

typedef struct follower {
    wv_arena *arena;
    const wv_outline *outline;
    const wv_train_list *trains;
    wv_vec2_list path;
    wv_double_list sources; /* for each joint of the path, its position on the old curve */
} follower;

typedef struct sample {
    wv_vec2 point, moved;
    double period; /* of the waves that sway it, or 0 */
} sample;

static sample carry(const follower *f, wv_vec2 point)
{
    sample own = {point};
    wv_vec2 sway = wv_sway(f->trains, point, &own.period);
    own.moved = wv_add(point, wv_add(wv_squeeze(f->trains, point), sway));
    return own;
}

/* Seven samples of a longer part could all miss a wave. */
static bool spans_a_wave(const sample samples[7])
{
    double length = 6.0 * wv_distance(samples[2].point, samples[3].point);
    for (int i = 0; i < 7; i++)
        if (samples[i].period > 0.0 && length > samples[i].period)
            return true;
    return false;
}

/* `known` are at the ends and the thirds of the part. A cubic goes through them, and the samples
 * between them test it. Together they are what its halves know. */
static void add_carried(follower *f, const wv_curve *curve, double from, double to,
                        const sample known[4], int halvings)
{
    assert(from < to && halvings <= MOST_HALVINGS);
    sample samples[7];
    for (int i = 0; i < 7; i++)
        samples[i] =
            i % 2 ? carry(f, wv_curve_at(curve, from + (to - from) * i / 6.0)) : known[i / 2];
    wv_vec2 p[4] = {known[0].moved, {0, 0}, {0, 0}, known[3].moved};
    static const double weights[4] = {-5.0 / 6.0, 3.0, -1.5, 1.0 / 3.0};
    for (int i = 0; i < 4; i++) {
        p[1] = wv_step(p[1], known[i].moved, weights[i]);
        p[2] = wv_step(p[2], known[3 - i].moved, weights[i]);
    }
    bool fits = wv_distance(p[0], p[3]) < LONGEST_PART * f->outline->frame;
    for (int i = 1; i < 7; i += 2)
        fits = fits && wv_distance(wv_bezier_at(p, i / 6.0), samples[i].moved) <=
                           TOLERANCE * f->outline->frame;
    if ((fits && !spans_a_wave(samples)) || halvings == MOST_HALVINGS) {
        wv_path_append(f->arena, &f->path, p);
        WV_PUSH(f->arena, &f->sources, to);
        return;
    }
    add_carried(f, curve, from, 0.5 * (from + to), samples, halvings + 1);
    add_carried(f, curve, 0.5 * (from + to), to, samples + 3, halvings + 1);
}

void wv_inner_curve_follow(wv_arena *arena, const wv_outline *outline, const wv_train_list *trains,
                           const wv_curve *curve, const wv_vec2 *const ends[2], wv_curve *out)
{
    follower f = {.arena = arena, .outline = outline, .trains = trains};
    double negligible = TOLERANCE * outline->frame;
    sample known[4] = {carry(&f, curve->points[0])};
    wv_vec2 start = known[0].moved;
    WV_PUSH(arena, &f.sources, 0.0);
    WV_PUSH(arena, &f.path, ends[0] ? *ends[0] : start);
    if (ends[0] && wv_distance(*ends[0], start) > negligible) {
        wv_path_line_to(arena, &f.path, start);
        WV_PUSH(arena, &f.sources, 0.0);
    }
    for (int segment = 0; segment < curve->segments; segment++) {
        for (int i = 1; i < 4; i++)
            known[i] = carry(&f, wv_curve_at(curve, segment + i / 3.0));
        add_carried(&f, curve, segment, segment + 1.0, known, 0);
        known[0] = known[3];
    }
    if (ends[1] && wv_distance(*ends[1], f.path.items[f.path.count - 1]) <= negligible)
        f.path.items[f.path.count - 1] = *ends[1];
    else if (ends[1])
        wv_path_line_to(arena, &f.path, *ends[1]);
    *out = wv_curve_of_path(f.path);
    wv_side_remap(arena, curve->sides[WV_LEFT], &f.sources, &out->sides[WV_LEFT]);
    wv_side_remap(arena, curve->sides[WV_RIGHT], &f.sources, &out->sides[WV_RIGHT]);
}
