#include "glyph/modulate/train.h"

#include <assert.h>

/* A period may be this much shorter or longer than asked, to fill its run. Past that the run keeps
 * plain ends, since the period is what the reader compares with the legend. */
#define SHORTEST_PERIOD 0.88
#define LONGEST_PERIOD 1.08
#define FEWEST_ROUND 3      /* periods on a closed run: one or two would only deform it */
#define AMONG_LONGEST 0.8   /* such a run takes a wave even if it is too short for one */
#define LIFT 0.5            /* in amplitudes: an open train starts on the outline, and stands out */
#define RAMP 0.16           /* of a period: what stands for a jump on a stroke */
#define SEAM_CLEARANCE 0.02 /* of a period, between a jump and the start of its loop */

double wv_train_along(const wv_train *train, double arc)
{
    double half = 0.5 * wv_train_length(train), lap = train->run->path->length,
           from_middle = arc - train->from - half;
    if (fabs(from_middle) > 0.5 * lap) /* remainder() is slow, and seldom needed */
        from_middle = fabs(from_middle) < lap ? from_middle - copysign(lap, from_middle)
                                              : remainder(from_middle, lap);
    return half + from_middle;
}

/* The phase that a sawtooth rises with. The middle of a mirrored one is a single roof. */
static double tooth_phase(const wv_train *train, double phase)
{
    double rest = train->periods - phase;
    if (train->run->heading != WV_TO_THE_MIDDLE)
        return train->run->heading == WV_BACKWARD ? rest : phase;
    double nearer = wv_min(phase, rest), last = floor(0.5 * train->periods);
    return nearer > last ? last + 2.0 * (nearer - last) : nearer;
}

/* From 0 in a trough to 1 on a crest. Sets whether the nearest trough is an end of the train. */
static double profile(const wv_train *train, double phase, double within, bool *is_by_end)
{
    bool jumps = train->run->kind == WV_RUN_EDGE;
    *is_by_end = wv_min(within, train->periods - within) < 0.5;
    if (train->shape == WV_SHAPE_SINE)
        return 0.5 - 0.5 * cos(2.0 * WV_PI * phase);
    if (train->shape == WV_SHAPE_SQUARE) {
        double from_trough = fabs(within - round(within));
        return jumps ? from_trough > 0.25 : wv_clamp(0.5 + (from_trough - 0.25) / RAMP, 0.0, 1.0);
    }
    bool has_roof = train->run->heading == WV_TO_THE_MIDDLE;
    double last = (has_roof ? ceil(0.5 * train->periods) : train->periods) - 1.0,
           tooth = floor(tooth_phase(train, within));
    tooth = train->run->is_closed && !has_roof ? tooth : wv_clamp(tooth, 0.0, last);
    double share = tooth_phase(train, phase) - tooth;
    bool is_falling = !jumps && !(has_roof && tooth == last) && share > 1.0 - RAMP;
    *is_by_end = tooth == (is_falling ? last : 0.0);
    if (jumps || (has_roof && tooth == last))
        return share;
    return is_falling ? (1.0 - share) / RAMP : share / (1.0 - RAMP);
}

static bool is_outside(const wv_train *train, double along)
{
    return !train->run->is_closed && (along <= 0.0 || along >= wv_train_length(train));
}

double wv_train_offset(const wv_train *train, double along, double within)
{
    if (is_outside(train, within))
        return 0.0;
    bool is_by_end = false;
    double share = profile(train, along / train->period, within / train->period, &is_by_end);
    wv_rib rib = wv_rib_at(&train->ribs, along);
    double low = is_by_end && !train->run->is_closed ? 0.0 : rib.middle - rib.height;
    return low + share * (rib.middle + rib.height - low);
}

double wv_train_presence(const wv_train *train, double along)
{
    double inside = wv_min(along, wv_train_length(train) - along);
    return train->run->is_closed ? 1.0 : wv_smoothstep(2.0 * inside / train->period);
}

double wv_train_slope(const wv_train *train, double along)
{
    double slope = 0.0;
    for (int side = -1; side <= 1; side += 2) {
        double phase = along / train->period + 0.25 * side;
        bool is_by_end = false;
        if (!is_outside(train, phase * train->period))
            slope += side * profile(train, phase, phase, &is_by_end);
    }
    double inside = wv_min(along, wv_train_length(train) - along);
    return train->run->is_closed ? slope : slope * wv_smoothstep(4.0 * inside / train->period);
}

static bool is_jump(const wv_train *train, int quarter)
{
    int last = 4 * train->periods;
    if (train->run->kind != WV_RUN_EDGE || train->shape != WV_SHAPE_SAWTOOTH)
        return train->run->kind == WV_RUN_EDGE && train->shape == WV_SHAPE_SQUARE && quarter % 2;
    if (quarter % 4 || (train->run->is_closed && train->run->heading != WV_TO_THE_MIDDLE))
        return quarter % 4 == 0 && quarter < last;
    return train->run->heading == WV_FORWARD    ? quarter > 0
           : train->run->heading == WV_BACKWARD ? quarter < last
                                                : quarter % last && 2 * quarter != last;
}

void wv_train_breaks(wv_arena *arena, const wv_train *train, wv_double_list *jumps,
                     wv_double_list *kinks)
{
    assert(train->run->kind == WV_RUN_EDGE);
    int last = 4 * train->periods;
    bool has_roof = train->shape == WV_SHAPE_SAWTOOTH && train->run->heading == WV_TO_THE_MIDDLE;
    jumps->count = kinks->count = 0;
    for (int quarter = 0; quarter <= last && last > 0; quarter++) {
        bool is_kink = (quarter % last == 0 && !train->run->is_closed) ||
                       (has_roof && (quarter == 0 || 2 * quarter == last));
        wv_double_list *list = is_jump(train, quarter) ? jumps : is_kink ? kinks : NULL;
        if (list)
            WV_PUSH(arena, list, 0.25 * quarter * train->period);
    }
}

/* A loop's spline cannot part where it starts. Jumps lie on quarters of a period. */
static void avoid_seam(wv_train *train)
{
    double along = wv_train_along(train, 0.0), quarter = round(4.0 * along / train->period),
           miss = along - 0.25 * quarter * train->period,
           clearance = SEAM_CLEARANCE * train->period;
    if (train->shape != WV_SHAPE_SINE && train->run->kind == WV_RUN_EDGE && fabs(miss) < clearance)
        train->from += miss - copysign(clearance, miss);
}

static wv_train fit_train(const wv_run *run, wv_shape shape, double period, bool must_fit)
{
    wv_train train = {run, shape, 0, run->from, 0.0};
    if (run->is_closed) {
        train.periods = wv_periods_round(run->length, period, run->turns);
        train.periods = train.periods >= FEWEST_ROUND || must_fit ? train.periods : 0;
    } else {
        train.periods = (int)wv_min(round(run->length / period),
                                    floor(run->length / (SHORTEST_PERIOD * period)));
    }
    train.periods = wv_max_int(train.periods, must_fit);
    train.period = run->length / wv_max_int(train.periods, 1);
    if (!run->is_closed) {
        train.period = wv_min(train.period, LONGEST_PERIOD * period);
        train.from += 0.5 * (run->length - wv_train_length(&train));
    }
    avoid_seam(&train);
    return train;
}

void wv_lay_trains(wv_arena *arena, const wv_outline *outline, const wv_run *runs, int count,
                   wv_shape shape, double amplitude, double period, wv_train_list *out)
{
    double longest = 0.0;
    for (int r = 0; r < count; r++)
        longest = wv_max(longest, runs[r].length);
    *out = (wv_train_list){0};
    for (const wv_run *run = runs; amplitude > 0.0 && run < runs + count; run++) {
        wv_train train = fit_train(run, shape, period, run->length > AMONG_LONGEST * longest);
        if (train.periods == 0)
            continue;
        wv_ribs_measure(arena, outline, run, train.from, wv_train_length(&train), amplitude,
                        &train.ribs);
        /* A lone wave has no trough, and gets its whole height only by standing on the outline. */
        train.ribs.lift = amplitude * (train.periods == 1 ? 1.0 : run->is_closed ? 0.0 : LIFT);
        train.box = wv_ribs_box(&train.ribs);
        WV_PUSH(arena, out, train);
    }
}
