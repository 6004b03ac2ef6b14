#include "glyph/trace/shading.h"

#include "core/curve/crossings.h"
#include "core/curve/fit.h"
#include "glyph/trace/flow.h"
#include "glyph/trace/misses.h"
#include "glyph/trace/seeds.h"
#include "glyph/trace/side_colors.h"

#include <assert.h>
#include <string.h>

#define CLEARANCE 1.8                   /* pixels round a curve, which later lines keep out of */
#define SEGMENT_BUDGET 900              /* no lines are added past it */
#define VISIBLE_ERROR (3.0F * WV_LEVEL) /* in any channel; less is not mended */
#define VISIBLE_STEP (5.0F * WV_LEVEL)  /* beyond the shading, for an open edge */
#define OUTLINE_BUDGET (SEGMENT_BUDGET / 3) /* the most that the outlines are charged */
#define EDGE_BUDGET (SEGMENT_BUDGET / 2)    /* open edges leave the rest for mending */
#define ERROR_NOISE 1.5F                    /* times the noise, on top of the visible error */
#define STEP_NOISE 3.0F                     /* likewise for the visible step */
#define MOST_SHADING 0.25F /* of a step: with more beside it, it is part of a slope */
#define ABOVE_ZERO 1e-12   /* keeps a divisor positive */
#define LEAST_MENDED (24 * VISIBLE_ERROR) /* a line's length in pixels times its error */

/* In pixels. */
#define ROOM_FLATNESS 0.2    /* of the polyline round which the clearance is marked */
#define EDGE_TOLERANCE 0.3   /* of the fit to an open edge */
#define SMOOTH_TOLERANCE 1.1 /* of that to a line that only steers the shading */
#define LINE_NOISE 0.1       /* of the points of either */
#define LARGEST_SHIFT 0.7    /* sideways, of a point toward its edge */
#define SHORTEST_EDGE 8
#define SHORTEST_LINE 3
#define POINT_SPACING 3     /* along a line that only steers the shading, for its fit */
#define WIDEST_HILL 64      /* to either side of a line */
#define NARROWEST_CLAIM 3.0 /* likewise */

#define FEWEST_POINTS 8 /* for that fit, of a line that has as many */

#define LINE_END 0.2F   /* of the error at a line's start: where less is left, the line ends */
#define HILL_FOOT 0.4F  /* of that error: where the hill ends to either side */
#define CLAIM_SHARE 0.6 /* of the hill's width, claimed to either side of the line */

#define CELLS_ACROSS 256.0     /* the picture's longer side, for the finest drawing */
#define SMALLEST_CELL 2        /* pixels; the mean of four evens out grain */
#define HIGHEST_THRESHOLD 0.5F /* of the worst error, so that a round has something to mend */

/* Of drawing the curves and mending their errors. The first mend only the large ones, which are
 * broad, and so show in a coarse drawing. */
static const struct {
    int coarseness;  /* times the side of the finest cells */
    float threshold; /* times the visible error */
} rounds[] = {{2, 2.5F}, {2, 1.5F}, {2, 1.0F}, {1, 1.0F}};

typedef struct shader {
    wv_arena *arena;
    wv_flow flow;
    wv_curve_set *set;
    int segments;
    wv_misses errors;
    wv_color sought; /* the error at the start of the line being followed */
    wv_vec2_list line;
} shader;

static wv_vec2 centre_of(int width, int pixel)
{
    int row = pixel / width;
    return (wv_vec2){pixel - row * width + 0.5, row + 0.5};
}

static void reserve_room(shader *sh, const wv_curve *curve)
{
    wv_polyline line = {0};
    wv_curve_flatten(sh->arena, curve, ROOM_FLATNESS, 1.0, &line);
    wv_flow_mark(&sh->flow, sh->flow.taken, &line.points, CLEARANCE);
}

/* Keeps both ends. */
static wv_vec2_list thinned(wv_arena *arena, const wv_vec2_list *line)
{
    int last = line->count - 1,
        steps = wv_min_int(last, wv_max_int(FEWEST_POINTS - 1, last / POINT_SPACING));
    wv_vec2_list points = {0};
    for (int i = 0; i <= steps; i++)
        WV_PUSH(arena, &points, line->items[i * last / steps]);
    return points;
}

static void add_line(shader *sh, bool is_edge)
{
    assert(sh->line.count >= SHORTEST_LINE);
    const wv_segmentation *s = sh->flow.s;
    int label = s->labels[wv_picture_index(s->picture, sh->line.items[0])];
    wv_curve curve;
    wv_fit_options options = {.tolerance = is_edge ? EDGE_TOLERANCE : SMOOTH_TOLERANCE,
                              .noise = LINE_NOISE};
    wv_vec2_list points = is_edge ? sh->line : thinned(sh->arena, &sh->line);
    wv_fit_curve(sh->arena, points.items, points.count, options, &curve);
    if (is_edge)
        wv_color_edge(sh->arena, s, (const int[]){label, label}, &curve);
    else
        wv_color_smooth(sh->arena, s, &curve);
    sh->segments += curve.segments;
    reserve_room(sh, &curve);
    WV_PUSH(sh->arena, &sh->set->curves, curve);
}

/* Keeps a line on a step in colour, as long as there is one that is sharper than the shading. */
static bool on_step(const void *context, wv_vec2 *point, wv_vec2 normal)
{
    const wv_picture *picture = ((const shader *)context)->flow.s->picture;
    wv_color profile[7];
    for (int i = 0; i < 7; i++)
        profile[i] = wv_picture_sample(picture, wv_step(*point, normal, i - 3.0));
    wv_color step = profile[5] - profile[1],
             shading = profile[6] - profile[5] + profile[1] - profile[0];
    if (wv_color_gap(step, 2.0F * shading) < VISIBLE_STEP + STEP_NOISE * picture->noise ||
        wv_color_dot(shading, step) > MOST_SHADING * wv_color_dot(step, step))
        return false;
    double total = ABOVE_ZERO, moment = 0.0;
    for (int i = 1; i < 5; i++) {
        double rise = wv_max(0.0, wv_color_dot(profile[i + 1] - profile[i] - 0.5F * shading, step));
        total += rise;
        moment += rise * (i - 2.5);
    }
    *point = wv_step(*point, normal, wv_clamp(moment / total, -LARGEST_SHIFT, LARGEST_SHIFT));
    return true;
}

static void add_open_edges(shader *sh)
{
    const wv_segmentation *s = sh->flow.s;
    wv_seed_list seeds = {0};
    for (int at = wv_next_rough(s, 0); at; at = wv_next_rough(s, at))
        if (!sh->flow.taken[at])
            WV_PUSH(sh->arena, &seeds, (wv_seed){wv_roughness(s->picture, at), at});
    wv_sort_seeds(sh->arena, &seeds);
    for (int i = 0; i < seeds.count && sh->segments < EDGE_BUDGET; i++) {
        if (sh->flow.taken[seeds.items[i].pixel])
            continue;
        wv_flow_follow(sh->arena, &sh->flow, centre_of(s->picture->width, seeds.items[i].pixel),
                       on_step, sh, &sh->line);
        if (sh->line.count >= SHORTEST_EDGE)
            add_line(sh, true);
    }
}

static bool has_error(const shader *sh, wv_vec2 point, float share)
{
    wv_color error = wv_cells_sample(&sh->errors.cells, point);
    return wv_color_dot(error, sh->sought) > share * wv_color_dot(sh->sought, sh->sought);
}

static bool on_error(const void *context, wv_vec2 *point, wv_vec2 normal)
{
    (void)normal;
    const shader *sh = context;
    return has_error(sh, *point, LINE_END) &&
           !sh->flow.claimed[wv_picture_index(sh->flow.s->picture, *point)];
}

/* One line mends the whole hill of error that it runs along. */
static void claim_hill(shader *sh, wv_vec2 top)
{
    wv_vec2 normal = wv_left_of(wv_flow_direction(&sh->flow, top));
    int width = 0;
    for (int side = -1; side <= 1; side += 2)
        for (int i = 1; i < WIDEST_HILL && has_error(sh, wv_step(top, normal, side * i), HILL_FOOT);
             i++)
            width++;
    wv_flow_mark(&sh->flow, sh->flow.claimed, &sh->line,
                 wv_max(NARROWEST_CLAIM, CLAIM_SHARE * width));
}

static void mend_errors(shader *sh, float least)
{
    const wv_picture *picture = sh->flow.s->picture;
    const wv_cells *cells = &sh->errors.cells;
    wv_seed_list seeds = {0};
    for (int cell = 0; cell < cells->width * cells->height; cell++) {
        float strength = wv_color_gap(cells->values[cell], (wv_color){0});
        if (strength > least)
            WV_PUSH(sh->arena, &seeds, (wv_seed){strength, cell});
    }
    wv_sort_seeds(sh->arena, &seeds);
    memset(sh->flow.claimed, 0, (size_t)picture->width * (size_t)picture->height);
    for (int i = 0; i < seeds.count && sh->segments < SEGMENT_BUDGET; i++) {
        int cell = seeds.items[i].pixel;
        wv_vec2 start = wv_scale(centre_of(cells->width, cell), cells->side);
        int at = wv_picture_index(picture, start);
        if (sh->flow.claimed[at] || sh->flow.taken[at])
            continue;
        sh->sought = cells->values[cell];
        wv_flow_follow(sh->arena, &sh->flow, start, on_error, sh, &sh->line);
        /* A short line is worth its segment only against a large error. */
        if (sh->line.count < SHORTEST_LINE ||
            (float)sh->line.count * seeds.items[i].strength < LEAST_MENDED)
            continue;
        add_line(sh, false);
        claim_hill(sh, start);
    }
}

/* The clearance makes crossings rare; the later curve of any that remains is left out. */
static void drop_crossing_curves(wv_arena *arena, wv_curve_list *curves, int first_added)
{
    wv_crossing_list crossings = {0};
    wv_find_crossings(arena, curves->items, curves->count, 0, &crossings);
    for (int i = 0; i < crossings.count; i++) {
        int later = wv_max_int(crossings.items[i].curves[0], crossings.items[i].curves[1]);
        if (later >= first_added)
            curves->items[later].segments = 0;
    }
    int kept = first_added;
    for (int c = first_added; c < curves->count; c++)
        if (curves->items[c].segments > 0)
            curves->items[kept++] = curves->items[c];
    curves->count = kept;
}

static bool refine(shader *sh, wv_renderer *renderer, wv_error *error)
{
    const wv_picture *picture = sh->flow.s->picture;
    float visible = VISIBLE_ERROR + ERROR_NOISE * picture->noise;
    int finest = wv_max_int(
        SMALLEST_CELL, (int)lround(wv_max_int(picture->width, picture->height) / CELLS_ACROSS));
    int drawn = 0; /* curves */
    for (int round = 0; round < WV_COUNT_OF(rounds) && sh->segments < SEGMENT_BUDGET; round++) {
        int side = rounds[round].coarseness * finest;
        if (side != sh->errors.cells.side) {
            wv_misses_create(sh->arena, picture, sh->flow.taken, side, &sh->errors);
            drawn = 0;
        }
        if (drawn < sh->set->curves.count &&
            !wv_misses_measure(&sh->errors, renderer, sh->set, error))
            return false;
        drawn = sh->set->curves.count;
        mend_errors(sh, fmaxf(visible, fminf(visible * rounds[round].threshold,
                                             HIGHEST_THRESHOLD * sh->errors.worst)));
    }
    return true;
}

bool wv_add_shading(wv_arena *arena, const wv_segmentation *s, wv_curve_set *set, wv_error *error)
{
    int outlines = set->curves.count;
    shader sh = {.arena = arena,
                 .set = set,
                 .segments = wv_min_int(wv_curve_set_segments(set), OUTLINE_BUDGET)};
    wv_flow_create(arena, s, &sh.flow);
    for (int c = 0; c < outlines; c++)
        reserve_room(&sh, &set->curves.items[c]);
    wv_flow_find_directions(arena, &sh.flow);
    add_open_edges(&sh);
    /* Always the CPU, so that an icon gives the same curves with and without a GPU. */
    wv_renderer *renderer = NULL;
    if (!wv_renderer_start(WV_BACKEND_CPU, 1, &renderer, error))
        return false;
    WV_DEFER(wv_renderer_free, renderer);
    if (!refine(&sh, renderer, error))
        return false;
    drop_crossing_curves(arena, &set->curves, outlines);
    return true;
}
