#include "glyph/modulate/inner_runs.h"

/* Lengths are shares of the icon's extent. */
#define STEP 0.01            /* between the places that are tested */
#define BEND_STEPS 3         /* a count: a bend is measured over this many to either side */
#define LEAST_RADIUS 0.12    /* of a bend that is still calm */
#define LEAST_LENGTH 0.3     /* of a run */
#define LEAST_DEPTH 0.1      /* nearer to the silhouette, its own waves need the room */
#define LEAST_DISTANCE 0.11  /* from another inner run */
#define LEAST_CONTRAST 0.12F /* in any colour channel; fainter curves are shading */
#define ROOM 0.11            /* over which the waves fade, to either side */
#define FINE_STEPS 4         /* a count, in one step: for arc lengths, and to find a loop's top */

typedef struct finder {
    wv_arena *arena;
    const wv_outline *outline;
    const wv_symmetry *symmetry;
    wv_vec2_list taken;
    wv_run_list *runs;
} finder;

static bool is_calm(const finder *f, const wv_curve *curve, const wv_run *whole, double arc)
{
    double extent = f->outline->extent, reach = BEND_STEPS * STEP * extent,
           position = wv_arc_to_position(whole->path, wv_wrap_arc(arc, whole->length));
    wv_vec2 here = wv_run_point(whole, arc);
    double turn = wv_turn(wv_sub(here, wv_run_point(whole, arc - reach)),
                          wv_sub(wv_run_point(whole, arc + reach), here));
    bool calm = fabs(turn) * LEAST_RADIUS * extent <= reach &&
                wv_nearest_to(&f->outline->field, here).distance >= LEAST_DEPTH * extent &&
                wv_color_gap(wv_side_at(curve->sides[WV_LEFT], position),
                             wv_side_at(curve->sides[WV_RIGHT], position)) >= LEAST_CONTRAST;
    for (int i = 0; calm && i < f->taken.count; i++)
        calm = wv_distance(here, f->taken.items[i]) >= LEAST_DISTANCE * extent;
    return calm;
}

/* Waves start toward a curve's left. Mirror images agree on that if it is always the side away
 * from the centre. Returns whether the run had to be turned round. */
static bool faces_centre(const finder *f, const wv_run *run)
{
    double middle = run->from + 0.5 * run->length, step = STEP * f->outline->extent;
    wv_vec2 along = wv_sub(wv_run_point(run, middle + step), wv_run_point(run, middle - step));
    return wv_dot(wv_left_of(along), wv_sub(wv_run_point(run, middle), f->symmetry->centre)) < 0.0;
}

static void build_path(wv_arena *arena, const wv_curve *curve, double extent, wv_arc_table **out)
{
    *out = WV_NEW(arena, wv_arc_table, 1);
    wv_arc_table_of_curve(arena, curve, (1.0 / FINE_STEPS) * STEP * extent, *out);
}

static void take(finder *f, const wv_curve *curve, wv_run run)
{
    double extent = f->outline->extent;
    for (int i = 0; i * STEP * extent < run.length; i++)
        WV_PUSH(f->arena, &f->taken, wv_run_point(&run, run.from + i * STEP * extent));
    if (faces_centre(f, &run)) {
        wv_curve reversed;
        wv_arc_table *path = NULL;
        wv_curve_reverse(f->arena, curve, &reversed);
        build_path(f->arena, &reversed, extent, &path);
        run.from = wv_wrap_arc(path->length - run.from - run.length, path->length);
        run.path = path;
    }
    WV_PUSH(f->arena, f->runs, run);
}

/* A closed curve starts where it is highest, which on a symmetric one is on the mirror line. */
static double top_of(const wv_run *whole, int steps)
{
    double top = 0.0;
    for (int i = 1; i < FINE_STEPS * steps; i++) {
        double arc = whole->length * i / ((double)FINE_STEPS * steps);
        top = wv_run_point(whole, arc).y < wv_run_point(whole, top).y ? arc : top;
    }
    return top;
}

static void search_curve(finder *f, const wv_curve *curve)
{
    double extent = f->outline->extent;
    wv_arc_table *path = NULL;
    build_path(f->arena, curve, extent, &path);
    if (path->length < LEAST_LENGTH * extent)
        return;
    wv_run run = {WV_RUN_INNER, path, -1, 0.0, path->length, .turns = 1, .beyond = ROOM * extent};
    const wv_run whole = run;
    int steps = (int)ceil(path->length / (STEP * extent)), first = 0;
    double step = path->length / steps;
    bool is_loop = wv_same_point(curve->points[0], wv_curve_end(curve));
    while (is_loop && first < steps && is_calm(f, curve, &whole, (first + 0.5) * step))
        first++;
    if (first == steps) {
        run.is_closed = true;
        run.from = top_of(&whole, steps);
        take(f, curve, run);
        return;
    }
    for (int i = first, count = 0; i <= first + steps; i++) {
        bool calm = i < first + steps && is_calm(f, curve, &whole, (i + 0.5) * step);
        run.from = (i - count) * step;
        run.length = count * step;
        if (!calm && run.length >= LEAST_LENGTH * extent)
            take(f, curve, run);
        count = calm ? count + 1 : 0;
    }
}

void wv_find_inner_runs(wv_arena *arena, const wv_outline *outline, const wv_symmetry *symmetry,
                        wv_run_list *runs)
{
    finder f = {arena, outline, symmetry, {0}, runs};
    for (int i = 0; i < outline->inner.count; i++)
        search_curve(&f, &outline->inner.items[i].curve);
}
