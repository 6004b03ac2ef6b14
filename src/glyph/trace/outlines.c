#include "glyph/trace/outlines.h"

#include "core/curve/corners.h"
#include "core/curve/fit.h"
#include "glyph/trace/faults.h"
#include "glyph/trace/small_outlines.h"

#include <assert.h>
#include <stdlib.h>

#define JUNCTION_BLUR 1.2 /* pixels; nearer to a junction, they hold a third colour */
#define JUNCTION_ARM 6    /* points at a boundary's end, whose line places the junction */
#define SHORTEST_ARM 3    /* points; fewer give no line to trust */
#define ARM_VARIANCE 0.01 /* square pixels: an arm whose noise has this square counts half */
#define INERTIA 0.04      /* of a clean arm's weight: holds a junction whose arms are parallel */

/* In pixels. */
#define FARTHEST_JUNCTION 1.1        /* from the corner where it was found */
#define FARTHEST_POINT 1.0           /* from its crack */
#define FARTHEST_CAUTIOUS_POINT 0.35 /* likewise, at NEAR_PIXELS */
#define LEAST_STEP 0.3               /* between two points */
#define LEAST_NOISE 0.02             /* of any boundary */
#define MOST_CRACK_NOISE 0.6         /* however faint the contrast */
#define STAIR_NOISE 0.55             /* without anti-aliasing: a little over half a pixel */
#define MOST_JITTER 0.5              /* that counts as noise */
#define CAUTIOUS_TOLERANCE 0.1       /* of a fit after a fault */

/* Times the noise. */
#define FREE_NOISE 1.2     /* the least tolerance of a first fit */
#define CAUTIOUS_NOISE 0.3 /* added to the tolerance after a fault */
#define COLOR_NOISE 2.0    /* the picture's: how far a colour is off, on top of COLOR_ROUNDING */

#define COLOR_ROUNDING (2.0 * WV_LEVEL) /* how far a colour is off in a clean picture */
#define NO_CONTRAST 1e-6                /* keeps a divisor positive */
#define FEWEST_STAIRS 2                 /* that show a boundary to have no anti-aliasing */
#define SHORT_BOUNDARY 12               /* cracks; a shorter one needs all its points */
#define BLURRED_CRACKS 3                /* at either end, which may be left out beside a junction */
#define TINY_BOUNDARY 4                 /* cracks; it keeps even those */
#define FEWEST_IN_A_LOOP 6              /* points, to fit a boundary that returns to its junction */
#define FEWEST_FOR_JITTER 24            /* third differences */
#define JITTER_TENTHS 7 /* the quantile of those that is taken; corners lie above it */
#define JITTER_GAIN 2.2 /* from that quantile to the noise */

/* A boundary whose curve crosses something is fitted again, each time nearer to the pixel
 * borders themselves, which cross nothing. The order is the point: caution only rises, a step at a
 * time, and each step keeps the restraints of those before it. */
typedef enum caution {
    FREE,
    NO_TIPS,
    NEAR_PIXELS,
    ON_PIXELS
} caution;

typedef struct outline {
    wv_vec2_list points; /* without the junctions */
    double noise;
    caution caution;
    bool stale;
    const wv_chain *matched; /* tried before any fit; may be NULL */
} outline;

typedef struct fitter {
    wv_arena *arena;
    const wv_picture *picture;
    const wv_boundaries *boundaries;
    double tolerance;
    outline *outlines;
    wv_vec2 *junctions;
} fitter;

/* How far a boundary's points may be off: half a pixel on stairs without anti-aliasing, and
 * otherwise as much as its contrast is uncertain. */
static double estimate_noise(const fitter *f, const wv_boundary *boundary)
{
    const wv_crack *cracks = boundary->cracks.items;
    int count = boundary->cracks.count, stairs = 0, bare_stairs = 0;
    double uncertainty = 0.0;
    for (int i = 0; i < count; i++) {
        uncertainty += wv_min(MOST_CRACK_NOISE, (COLOR_ROUNDING + COLOR_NOISE * f->picture->noise) /
                                                    (cracks[i].contrast + NO_CONTRAST)) /
                       count;
        if (i >= 2 && wv_same_point(cracks[i].leftward, cracks[i - 2].leftward) &&
            !wv_same_point(cracks[i].leftward, cracks[i - 1].leftward)) {
            stairs++;
            bare_stairs += !cracks[i - 2].blended && !cracks[i - 1].blended && !cracks[i].blended;
        }
    }
    return stairs >= FEWEST_STAIRS && 2 * bare_stairs > stairs ? STAIR_NOISE
                                                               : wv_max(LEAST_NOISE, uncertainty);
}

static void place_points(const fitter *f, int index)
{
    assert(f->outlines[index].caution <= ON_PIXELS);
    const wv_boundary *boundary = &f->boundaries->list.items[index];
    outline *o = &f->outlines[index];
    bool open = boundary->junctions[0] >= 0;
    double limit = o->caution == ON_PIXELS     ? 0.0
                   : o->caution == NEAR_PIXELS ? FARTHEST_CAUTIOUS_POINT
                                               : FARTHEST_POINT;
    o->points.count = 0;
    for (int i = 0; i < boundary->cracks.count; i++) {
        const wv_crack *crack = &boundary->cracks.items[i];
        wv_vec2 point =
            wv_step(crack->middle, crack->leftward, wv_clamp(crack->offset, -limit, limit));
        bool wanted =
            crack->across || boundary->cracks.count < SHORT_BOUNDARY || o->noise > WV_COARSE_NOISE;
        for (int end = 0; open && end < 2; end++)
            if (wv_min_int(i, boundary->cracks.count - 1 - i) < BLURRED_CRACKS &&
                boundary->cracks.count > TINY_BOUNDARY &&
                wv_distance(crack->middle,
                            f->boundaries->junctions.items[boundary->junctions[end]]) <
                    JUNCTION_BLUR)
                wanted = false;
        if (o->points.count > 0 &&
            wv_distance(point, o->points.items[o->points.count - 1]) < LEAST_STEP)
            wanted = false;
        if (wanted || o->caution == ON_PIXELS)
            WV_PUSH(f->arena, &o->points, point);
    }
    if (!open && o->points.count < 3 && o->caution < ON_PIXELS) {
        o->caution++;
        place_points(f, index);
        return;
    }
}

/* How far the points zigzag, as they do where layers were anti-aliased one over the other. The
 * third difference is blind to smooth bends, and the lower quartiles to corners. */
static void measure_jitter(wv_arena *arena, outline *o)
{
    const wv_vec2 *p = o->points.items;
    int count = o->points.count - 6;
    if (count < FEWEST_FOR_JITTER)
        return;
    double *jitters = WV_NEW(arena, double, count); /* only those above the noise */
    int above = 0;
    for (int i = 0; i < count; i++) {
        wv_vec2 chord = wv_sub(p[i + 6], p[i]);
        double along[2], across[2];
        for (int k = 0; k < 2; k++) {
            along[k] =
                wv_dot(wv_sub(p[i + 2 + 2 * k], p[i]), chord) / (wv_dot(chord, chord) + WV_TINY);
            across[k] = wv_cross(wv_unit(chord), wv_sub(p[i + 2 + 2 * k], p[i]));
        }
        double miss = 4.0 * fabs(across[0] * along[1] * (1.0 - along[1]) -
                                 across[1] * along[0] * (1.0 - along[0]));
        jitters[above] = wv_min(MOST_JITTER, JITTER_GAIN * miss);
        above += jitters[above] > o->noise;
    }
    int rank = count * JITTER_TENTHS / 10 - (count - above);
    if (rank < 0)
        return;
    qsort(jitters, (size_t)above, sizeof *jitters, wv_compare_doubles);
    o->noise = jitters[rank];
}

/* The sums of a least-squares problem for one junction's move. */
typedef struct meeting {
    double xx, xy, yy;
    wv_vec2 pull;
    int shortest;
} meeting;

static void add_arm(meeting *m, const outline *o, int end, wv_vec2 corner)
{
    int count = wv_min_int(o->points.count, JUNCTION_ARM);
    if (count < SHORTEST_ARM)
        return;
    wv_line line = wv_fit_line(o->points.items + (end ? o->points.count - count : 0), count);
    wv_vec2 normal = wv_left_of(line.direction);
    double weight = ARM_VARIANCE / (ARM_VARIANCE + o->noise * o->noise);
    m->xx += weight * normal.x * normal.x;
    m->xy += weight * normal.x * normal.y;
    m->yy += weight * normal.y * normal.y;
    m->pull = wv_step(m->pull, normal, weight * wv_dot(normal, wv_sub(line.point, corner)));
}

/* Moves each junction from its pixel corner to where the boundaries' last stretches meet. */
static void place_junctions(const fitter *f)
{
    const wv_boundaries *all = f->boundaries;
    meeting *meetings = WV_NEW(f->arena, meeting, all->junctions.count);
    for (int i = 0; i < all->list.count; i++) {
        for (int end = 0; end < 2 && all->list.items[i].junctions[0] >= 0; end++) {
            int junction = all->list.items[i].junctions[end],
                length = all->list.items[i].cracks.count;
            meeting *m = &meetings[junction];
            m->shortest = m->shortest ? wv_min_int(m->shortest, length) : length;
            add_arm(m, &f->outlines[i], end, all->junctions.items[junction]);
        }
    }
    for (int j = 0; j < all->junctions.count; j++) {
        const meeting *m = &meetings[j];
        double xx = m->xx + INERTIA, yy = m->yy + INERTIA;
        wv_vec2 move = wv_scale(
            (wv_vec2){yy * m->pull.x - m->xy * m->pull.y, xx * m->pull.y - m->xy * m->pull.x},
            1.0 / (xx * yy - m->xy * m->xy));
        f->junctions[j] = wv_step(
            all->junctions.items[j], wv_unit(move),
            wv_min(wv_length(move), wv_min(FARTHEST_JUNCTION, WV_JUNCTION_LEEWAY * m->shortest)));
    }
}

static void fit_outline(const fitter *f, int index, wv_curve *out)
{
    const int *junctions = f->boundaries->list.items[index].junctions;
    const outline *o = &f->outlines[index];
    bool open = junctions[0] >= 0;
    if (o->matched) {
        for (int end = 0; open && end < 2; end++)
            o->matched->nodes[end ? o->matched->count - 1 : 0].point = f->junctions[junctions[end]];
        wv_chain_to_curve(f->arena, o->matched, out);
        return;
    }
    wv_vec2_list points = {0};
    if (open)
        WV_PUSH(f->arena, &points, f->junctions[junctions[0]]);
    for (int i = 0; i < o->points.count; i++)
        WV_PUSH(f->arena, &points, o->points.items[i]);
    if (open)
        WV_PUSH(f->arena, &points, f->junctions[junctions[1]]);
    if (o->caution < ON_PIXELS &&
        (junctions[0] != junctions[1] || points.count >= (open ? FEWEST_IN_A_LOOP : 3))) {
        double tolerance = o->caution == FREE ? wv_max(f->tolerance, FREE_NOISE * o->noise)
                                              : CAUTIOUS_TOLERANCE + CAUTIOUS_NOISE * o->noise;
        wv_fit_curve(f->arena, points.items, points.count,
                     (wv_fit_options){tolerance, o->noise, !open, o->caution == FREE}, out);
        return;
    }
    wv_vec2_list path = {0};
    for (int i = 0; points.count > 0 && i < points.count + !open; i++)
        wv_path_line_to(f->arena, &path, points.items[i < points.count ? i : 0]);
    *out = wv_curve_of_path(path);
}

static void take_more_care(const fitter *f, int index)
{
    outline *o = &f->outlines[index];
    if (o->stale || o->caution == ON_PIXELS)
        return;
    o->stale = true;
    if (o->matched) {
        o->matched = NULL;
        return;
    }
    o->caution++;
    const int *junctions = f->boundaries->list.items[index].junctions;
    for (int end = 0; end < 2 && junctions[0] >= 0 && o->caution >= NEAR_PIXELS; end++)
        f->junctions[junctions[end]] = f->boundaries->junctions.items[junctions[end]];
    place_points(f, index);
}

static bool has_moved(const fitter *f, int index, const wv_curve *curve)
{
    const int *junctions = f->boundaries->list.items[index].junctions;
    return junctions[0] >= 0 && (!wv_same_point(curve->points[0], f->junctions[junctions[0]]) ||
                                 !wv_same_point(wv_curve_end(curve), f->junctions[junctions[1]]));
}

static void match_if_small(const fitter *f, const wv_segmentation *s)
{
    if (!f->picture->undivided)
        return;
    const wv_chain *chains = wv_find_small_outlines(f->arena, s, f->boundaries, f->junctions);
    for (int i = 0; i < f->boundaries->list.count; i++)
        f->outlines[i].matched = chains[i].is_movable ? &chains[i] : NULL;
}

void wv_fit_outlines(wv_arena *arena, const wv_segmentation *s, const wv_boundaries *boundaries,
                     double tolerance, wv_curve_list *out)
{
    int count = boundaries->list.count;
    fitter f = {arena,
                s->picture,
                boundaries,
                tolerance,
                WV_NEW(arena, outline, count),
                WV_NEW(arena, wv_vec2, boundaries->junctions.count)};
    *out = (wv_curve_list){WV_NEW(arena, wv_curve, count), count, count};
    for (int i = 0; i < count; i++) {
        f.outlines[i] =
            (outline){.noise = estimate_noise(&f, &boundaries->list.items[i]), .stale = true};
        place_points(&f, i);
        measure_jitter(arena, &f.outlines[i]);
    }
    place_junctions(&f);
    match_if_small(&f, s);
    for (;;) {
        bool changed = false;
        for (int i = 0; i < count; i++) {
            if (!f.outlines[i].stale && !has_moved(&f, i, &out->items[i]))
                continue;
            changed = true;
            f.outlines[i].stale = false;
            fit_outline(&f, i, &out->items[i]);
        }
        if (!changed)
            return;
        wv_fault_list faults = {0};
        wv_find_faults(arena, boundaries, out->items, &faults);
        for (int i = 0; i < faults.count; i++)
            take_more_care(&f, faults.items[i].curve);
    }
}
