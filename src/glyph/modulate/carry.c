#include "glyph/modulate/carry.h"

#define TROUGH_CLEARANCE 1.12 /* in wave heights, below the mid-line */
#define SHORTEST_FADE 1.2     /* in amplitudes; a shorter one would kink what joins a stroke */
#define OUTER_SLACK 0.5       /* of the outward reach: the stroke's own side lies within it */
#define MOST_SLIDE 0.055      /* of a period; at 0.16 the troughs would become loops */
#define SEAT_SLACK 0.25       /* of the ribs' spacing: this far outside is still on the run */
#define NARROWEST_BAND 1.1    /* of a trough's depth: what is squeezed keeps some width */

/* A squeeze dies away as a power of the depth. It would fold if that passed band / trough. */
#define SQUEEZE_SHARE 0.7    /* of that limit */
#define STEEPEST_SQUEEZE 2.0 /* the highest power */

/* A point among a train's ribs. */
typedef struct seat {
    wv_rib rib;
    double along, depth;
} seat;

/* It may pass over a point that lies further than `near` from the run or its stroke. */
static bool find_seat(const wv_train *train, wv_vec2 point, double near, seat *out)
{
    if (train->periods == 0 || !wv_boxes_meet(train->box, (wv_box){point, point}) ||
        !wv_ribs_locate(&train->ribs, point, train->ribs.width + near, &out->along))
        return false;
    out->rib = wv_rib_at(&train->ribs, out->along);
    out->depth = wv_dot(wv_sub(out->rib.foot, point), out->rib.direction);
    return true;
}

/* As quickly as a push of this size allows, so that the rest of the icon stays still. */
static double fade(const wv_train *train, double distance, double push)
{
    return wv_smoothstep(1.0 - distance /
                                   wv_max(push / WV_FADING, SHORTEST_FADE * train->ribs.amplitude));
}

/* The share of the wave that a point takes. */
static double weigh(const wv_train *train, wv_vec2 point, seat *out)
{
    if (train->run->kind == WV_RUN_EDGE || !find_seat(train, point, train->ribs.longest_reach, out))
        return 0.0;
    const wv_rib *rib = &out->rib;
    if (out->depth >= 0.0)
        return fade(train, out->depth - train->ribs.width, rib->height - rib->middle);
    if (train->run->kind == WV_RUN_INNER)
        return fade(train, -out->depth, rib->height + rib->middle);
    return -out->depth < OUTER_SLACK * rib->reach[WV_OUTWARD] + SEAT_SLACK * train->ribs.spacing;
}

/* Moved only along the ribs, a stroke would be thin on the flanks. Sliding its two sides apart
 * along the run gives it its width back, as far as the period has room. */
static double slide_of(const wv_train *train, const seat *s)
{
    double half = 0.5 * train->ribs.width;
    if (half == 0.0)
        return 0.0;
    double steepest = 2.0 * WV_PI * s->rib.height / train->period,
           at_half_its_angle = steepest / (1.0 + sqrt(1.0 + steepest * steepest));
    return wv_min(half * at_half_its_angle, MOST_SLIDE * train->period) *
           wv_train_slope(train, s->along) * wv_clamp(s->depth / half - 1.0, -1.0, 1.0);
}

static double shorter_period(double period, const wv_train *train)
{
    return period > 0.0 ? wv_min(period, train->period) : train->period;
}

wv_vec2 wv_sway(const wv_train_list *trains, wv_vec2 point, double *period)
{
    wv_vec2 move = {0, 0};
    *period = 0.0;
    for (const wv_train *train = trains->items; train != WV_END(*trains); train++) {
        seat s;
        double weight = weigh(train, point, &s);
        if (weight == 0.0)
            continue;
        *period = shorter_period(*period, train);
        move = wv_step(move, s.rib.direction, weight * wv_train_offset(train, s.along, s.along));
        move = wv_step(move, wv_left_of(s.rib.direction), -weight * slide_of(train, &s));
    }
    return move;
}

double wv_sway_inward(const wv_train_list *trains, wv_vec2 point, wv_vec2 outward)
{
    double inward = 0.0;
    for (const wv_train *train = trains->items; train != WV_END(*trains); train++) {
        seat s;
        double weight = weigh(train, point, &s);
        if (weight == 0.0)
            continue;
        double facing = wv_dot(s.rib.direction, outward);
        inward += weight * wv_train_presence(train, s.along) *
                  wv_max(0.0, s.rib.height * fabs(facing) - s.rib.middle * facing);
    }
    return inward;
}

double wv_sway_period(const wv_train_list *trains, wv_vec2 point)
{
    double period = 0.0;
    for (const wv_train *train = trains->items; train != WV_END(*trains); train++) {
        seat s;
        if (weigh(train, point, &s) > 0.0)
            period = shorter_period(period, train);
    }
    return period;
}

wv_vec2 wv_squeeze(const wv_train_list *trains, wv_vec2 point)
{
    wv_vec2 move = {0, 0};
    for (const wv_train *train = trains->items; train != WV_END(*trains); train++) {
        seat s;
        if (train->run->kind != WV_RUN_EDGE ||
            !find_seat(train, point, train->ribs.longest_reach, &s) ||
            s.depth < -SEAT_SLACK * train->ribs.spacing)
            continue;
        double trough = wv_train_presence(train, s.along) *
                        wv_max(0.0, TROUGH_CLEARANCE * s.rib.height - s.rib.middle),
               band = wv_max(s.rib.reach[WV_INWARD], NARROWEST_BAND * trough);
        if (trough > 0.0 && s.depth < band)
            move = wv_step(move, s.rib.direction,
                           -trough *
                               pow(1.0 - wv_max(s.depth, 0.0) / band,
                                   wv_clamp(SQUEEZE_SHARE * band / trough, 1.0, STEEPEST_SQUEEZE)));
    }
    return move;
}

double wv_swing_near(const wv_train_list *trains, wv_vec2 point, double near)
{
    double swing = 0.0;
    for (const wv_train *train = trains->items; train != WV_END(*trains); train++) {
        seat s;
        if (find_seat(train, point, near, &s) && s.depth > -near &&
            s.depth < train->ribs.width + near)
            swing = wv_max(swing, s.rib.height + fabs(s.rib.middle));
    }
    return swing;
}
