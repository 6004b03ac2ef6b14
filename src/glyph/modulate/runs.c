#include "glyph/modulate/runs.h"

#include <assert.h>
#include <stdlib.h>

#define LOBE_RADIUS 0.19       /* of the extent: a tighter curl is a head or a wheel */
#define ROUND_LOBE_RADIUS 0.24 /* likewise, if it goes more than half way round */
#define LOBE_TURN 2.0          /* radians */
#define STROKE_SHARE 0.5       /* of a run, for all of it to move as a stroke */
#define RIM_SHARE 0.75         /* likewise */
#define EVEN_RIM 0.6         /* its narrow parts over its wide ones, at least; else it is shading */
#define CORNER_RADIUS 0.06   /* of the extent: a sharper bend is a corner or a tip */
#define WIDTH_QUANTILE 0.85  /* strokes swell toward their junctions */
#define ROOM_BEYOND 0.15     /* of the gap before a stroke; it would drag a nearer part along */
#define THINNEST_LIMB 0.35   /* of a body's thickness: a tapering tip would fray to a thread */
#define THINNEST_LINE 0.6    /* likewise, of the mean width of a line icon's strokes */
#define BEYOND_QUANTILE 0.25 /* of the room behind a run: its tighter places count */
#define END_PROBE 0.45       /* of a run, from its middle: its image is tested there too */
#define FEWEST_SITES 2       /* in a run */

typedef enum site_state {
    FREE,
    REFUSED, /* by the demands */
    TAKEN,
    TAKEN_AS_STROKE
} site_state;

typedef struct chooser {
    wv_arena *arena;
    const wv_outline *outline;
    const wv_spot *spots;
    const wv_symmetry *symmetry;
    bool is_line_art;
    double line_width;
    wv_demands demands;
    site_state *states;
    double *values; /* scratch, one for each site */
    wv_run_list *runs;
} chooser;

wv_vec2 wv_run_point(const wv_run *run, double arc)
{
    const wv_curve *curve = &run->path->curve;
    bool wraps = run->loop >= 0 || wv_same_point(curve->points[0], wv_curve_end(curve));
    return wv_arc_point(run->path, wraps ? wv_wrap_arc(arc, run->path->length)
                                         : wv_clamp(arc, 0.0, run->path->length));
}

wv_vec2 wv_run_normal(const wv_run *run, double arc, double reach)
{
    return wv_left_of(
        wv_unit(wv_sub(wv_run_point(run, arc + reach), wv_run_point(run, arc - reach))));
}

static int sites_of(const chooser *c, const wv_run *run)
{
    assert(run->loop >= 0); /* a run on an inner curve has none */
    return (int)lround(run->length / wv_site_spacing(&c->outline->loops.items[run->loop]));
}

static int site_of(const chooser *c, const wv_run *run, int index)
{
    const wv_loop *loop = &c->outline->loops.items[run->loop];
    return loop->first_site +
           wv_wrap((int)lround(run->from / wv_site_spacing(loop)) + index, loop->site_count);
}

static bool is_calm(const chooser *c, int site)
{
    const wv_spot *spot = &c->spots[site];
    const wv_loop *loop = wv_site_loop(c->outline, site);
    const wv_demands *d = &c->demands;
    double extent = c->outline->extent;
    double thinnest = (spot->opposite >= 0 ? THINNEST_LIMB : 1.0) * d->thickness * extent;
    if (c->is_line_art && !spot->is_wall)
        thinnest = d->takes_any ? 0.0 : THINNEST_LINE * c->line_width;
    return fabs(spot->bend) * d->radius * extent <= 1.0 && spot->gap >= d->gap * extent &&
           spot->thickness >= thinnest && (d->takes_features || !spot->is_inset) &&
           (d->takes_holes || !loop->is_hole) &&
           (d->takes_any || !loop->is_detail || c->is_line_art);
}

static bool is_free(const chooser *c, int site)
{
    int opposite = c->spots[site].opposite;
    return c->states[site] == FREE && (opposite < 0 || c->states[opposite] != TAKEN_AS_STROKE);
}

static void set_state(const chooser *c, const wv_run *run, site_state state)
{
    for (int i = 0; i < sites_of(c, run); i++)
        c->states[site_of(c, run, i)] = state;
}

/* Outer loops go before holes, so that a stroke is led by its outer side. */
static wv_run longest_free(const chooser *c, bool of_holes)
{
    wv_run best = {0};
    for (int l = 0; l < c->outline->loops.count; l++) {
        const wv_loop *loop = &c->outline->loops.items[l];
        for (int i = 0, count = 0;
             loop->is_hole == of_holes && i < 2 * loop->site_count && count < loop->site_count;
             i++) {
            count = is_free(c, loop->first_site + i % loop->site_count) ? count + 1 : 0;
            if (count * wv_site_spacing(loop) > best.length)
                best = (wv_run){.path = &loop->table,
                                .loop = l,
                                .from = (i + 1 - count) * wv_site_spacing(loop),
                                .length = count * wv_site_spacing(loop),
                                .is_closed = count == loop->site_count,
                                .turns = 1};
        }
    }
    return best;
}

static double quantile(double *values, int count, double share)
{
    assert(count > 0 && share >= 0.0 && share <= 1.0);
    qsort(values, (size_t)count, sizeof *values, wv_compare_doubles);
    return values[(int)(share * (count - 1))];
}

static void classify(const chooser *c, wv_run *run)
{
    int count = sites_of(c, run), strokes = 0, stems = 0, rims = 0;
    for (int i = 0; i < count; i++) {
        const wv_spot *spot = &c->spots[site_of(c, run, i)];
        if (spot->opposite >= 0)
            c->values[strokes++] = spot->thickness;
        stems += spot->opposite >= 0 && wv_site_loop(c->outline, spot->opposite)->is_outermost;
    }
    if (strokes > STROKE_SHARE * count) {
        run->kind = WV_RUN_STROKE;
        run->width = quantile(c->values, strokes, WIDTH_QUANTILE);
        for (int i = 0; i < count; i++)
            c->values[i] = c->spots[site_of(c, run, i)].beyond;
        run->beyond = quantile(c->values, count, BEYOND_QUANTILE);
        run->is_limb = true;
        run->is_stem = stems > STROKE_SHARE * strokes;
        return;
    }
    for (int i = 0; i < count; i++)
        if (isfinite(c->spots[site_of(c, run, i)].rim))
            c->values[rims++] = c->spots[site_of(c, run, i)].rim;
    if (rims > RIM_SHARE * count && quantile(c->values, rims, 1.0 - WIDTH_QUANTILE) >
                                        EVEN_RIM * quantile(c->values, rims, WIDTH_QUANTILE)) {
        run->kind = WV_RUN_STROKE;
        run->width = quantile(c->values, rims, WIDTH_QUANTILE);
        for (int i = 0; i < count; i++)
            c->values[i] = c->spots[site_of(c, run, i)].thickness;
        run->beyond = 0.5 * quantile(c->values, count, BEYOND_QUANTILE) - run->width;
    }
}

static bool is_lobe(const chooser *c, const wv_run *run)
{
    double bends = 0.0;
    for (int i = 0; i < sites_of(c, run); i++)
        bends += c->spots[site_of(c, run, i)].bend;
    double bend = bends / sites_of(c, run);
    double turn = bend * run->length;
    return turn > LOBE_TURN &&
           bend * (turn > WV_PI ? ROUND_LOBE_RADIUS : LOBE_RADIUS) * c->outline->extent > 1.0;
}

/* From one arc length to another, the short way round. */
static double arc_between(const wv_run *run, double from, double to)
{
    return remainder(to - from, run->path->length);
}

/* A closed run is placed by its start, and an open one by its middle. */
static bool move_run(const chooser *c, const wv_run *run, int motion, wv_run *out)
{
    double half = run->is_closed ? 0.0 : 0.5 * run->length;
    wv_place image, end;
    for (int side = -1; side <= 1; side++)
        if (!wv_motion_place(
                c->outline, c->symmetry, motion,
                (wv_place){run->loop, run->from + half + END_PROBE * side * run->length},
                side ? &end : &image))
            return false;
    *out = *run;
    out->loop = image.loop;
    out->path = &c->outline->loops.items[image.loop].table;
    out->from = wv_wrap_arc(image.arc - half, out->path->length);
    out->length = run->is_closed ? out->path->length : wv_min(run->length, out->path->length);
    if (wv_motion_mirrors(c->symmetry, motion) && run->heading == WV_FORWARD)
        out->heading = WV_BACKWARD;
    return true;
}

/* A run that a motion lays onto itself must do so exactly, or its waves would not. */
static void centre_on_own_motions(const chooser *c, wv_run *run)
{
    bool is_centred = false;
    for (int motion = 1; motion < wv_motion_count(c->symmetry); motion++) {
        wv_run image;
        if (!move_run(c, run, motion, &image) || image.loop != run->loop)
            continue;
        double shift = arc_between(run, run->from, image.from);
        if (!wv_motion_mirrors(c->symmetry, motion)) {
            run->turns += run->is_closed;
        } else if (!is_centred && run->is_closed) {
            run->from = wv_wrap_arc(run->from + 0.5 * shift, run->path->length);
            is_centred = true;
        } else if (!is_centred && fabs(shift) < 0.5 * run->length) {
            run->from = wv_wrap_arc(run->from + wv_max(shift, 0.0), run->path->length);
            run->length -= fabs(shift);
            run->heading = WV_TO_THE_MIDDLE;
            is_centred = true;
        }
    }
    /* Teeth that go round keep a rotation; where there is none, they keep the mirror. */
    if (run->is_closed && is_centred && run->turns == 1 && !c->symmetry->is_round)
        run->heading = WV_TO_THE_MIDDLE;
}

/* Such a stroke would have to swing both ways at once. */
static bool faces_own_image(const chooser *c, const wv_run *run)
{
    int facing = 0, count = sites_of(c, run);
    for (int motion = 1; motion < wv_motion_count(c->symmetry); motion++) {
        for (int i = 0; i < count; i++) {
            const wv_site *sites = c->outline->field.sites.items;
            const wv_spot *spot = &c->spots[site_of(c, run, i)];
            facing +=
                spot->opposite >= 0 && wv_motion_mirrors(c->symmetry, motion) &&
                wv_distance(wv_motion_apply(c->symmetry, motion, sites[site_of(c, run, i)].point),
                            sites[spot->opposite].point) < 0.5 * spot->thickness;
        }
    }
    return facing > STROKE_SHARE * count;
}

static bool is_taken(site_state state)
{
    return state == TAKEN || state == TAKEN_AS_STROKE;
}

static bool is_untaken(const chooser *c, const wv_run *run)
{
    int count = sites_of(c, run), taken = 0;
    for (int i = 1; i + 1 < count; i++) {
        int site = site_of(c, run, i), opposite = c->spots[site].opposite;
        if (is_taken(c->states[site]))
            return false;
        taken += opposite >= 0 && c->states[opposite] == TAKEN_AS_STROKE;
    }
    return taken < STROKE_SHARE * count;
}

static site_state state_of(const wv_run *run)
{
    return run->kind == WV_RUN_STROKE ? TAKEN_AS_STROKE : TAKEN;
}

/* Takes or refuses a run together with its images. */
static void consider(const chooser *c, wv_run run)
{
    const wv_demands *d = &c->demands;
    set_state(c, &run, REFUSED);
    centre_on_own_motions(c, &run);
    if (sites_of(c, &run) < FEWEST_SITES)
        return;
    classify(c, &run);
    bool is_on_axis = run.is_limb && faces_own_image(c, &run);
    bool is_wanted = (d->takes_limbs || c->is_line_art || !run.is_limb) &&
                     (d->takes_features || !is_lobe(c, &run)) && (d->takes_any || !is_on_axis);
    is_wanted =
        is_wanted && (!run.is_limb || run.beyond >= ROOM_BEYOND * d->gap * c->outline->extent);
    run.kind = is_on_axis ? WV_RUN_EDGE : run.kind;
    for (int motion = 0; motion < wv_motion_count(c->symmetry); motion++) {
        wv_run image = run;
        if ((motion > 0 && !move_run(c, &run, motion, &image)) || !is_untaken(c, &image))
            continue;
        set_state(c, &image, is_wanted ? state_of(&image) : REFUSED);
        if (is_wanted)
            WV_PUSH(c->arena, c->runs, image);
    }
}

static void refuse_beside_corners(const chooser *c, const wv_loop *loop)
{
    double extent = c->outline->extent;
    int reach = (int)lround(c->demands.lead * extent / wv_site_spacing(loop));
    for (int i = 0; i < loop->site_count; i++)
        for (int k = -reach;
             k < reach && c->spots[loop->first_site + i].bend * CORNER_RADIUS * extent > 1.0; k++)
            c->states[loop->first_site + wv_wrap(i + k, loop->site_count)] = REFUSED;
}

void wv_find_runs(wv_arena *arena, wv_run_search search, wv_demands demands, wv_run_list *runs)
{
    int count = search.outline->field.sites.count;
    chooser c = {arena,
                 search.outline,
                 search.relief->spots,
                 search.symmetry,
                 search.relief->is_line_art,
                 2.0 * wv_outline_area(search.outline) / search.outline->length,
                 demands,
                 WV_NEW(arena, site_state, count),
                 WV_NEW(arena, double, count),
                 runs};
    for (int site = 0; site < count; site++)
        c.states[site] = is_calm(&c, site) ? FREE : REFUSED;
    for (int l = 0; l < c.outline->loops.count; l++)
        refuse_beside_corners(&c, &c.outline->loops.items[l]);
    for (int r = 0; r < runs->count; r++)
        set_state(&c, &runs->items[r], state_of(&runs->items[r]));
    for (int of_holes = 0; of_holes < 2; of_holes++)
        for (wv_run run = longest_free(&c, of_holes);
             run.length > demands.length * c.outline->extent; run = longest_free(&c, of_holes))
            consider(&c, run);
}
