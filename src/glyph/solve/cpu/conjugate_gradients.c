/* Each plane is a system of its own, but all go through the same passes. */
#include "glyph/solve/cpu/conjugate_gradients.h"

#include "glyph/solve/convergence.h"

/* Of a step to the one before. Behind barriers, a quick start is often followed by a lull. */
#define FASTEST_RATE 0.55

/* The way up mirrors the way down, and every gain is under 2, so that the preconditioner is
 * symmetric and positive definite. */
static const wv_cycle on_finest = {{3, {1.3F, 1.7F, 1.0F}}, {3, {1.0F, 1.7F, 1.3F}}};
static const wv_cycle below_finest = {{5, {1.7F, 1.7F, 1.7F, 1.7F, 1.7F}},
                                      {5, {1.7F, 1.7F, 1.7F, 1.7F, 1.7F}}};

typedef struct solver {
    const wv_hierarchy *h;
    /* The finest level with the residual for its right-hand side, and with none. Their red values
     * hold first the preconditioned residual, then the change of the residual along `direction`. */
    wv_level on_residual, on_nothing;
    wv_vector solution, direction, remainder;
    wv_color alpha, beta; /* both stay zero once a plane is done */
    wv_color *row_sums, *row_largest;
    double energy[WV_CHANNELS];
    wv_convergence progress[WV_CHANNELS];
    bool done[WV_CHANNELS];
} solver;

static void add_residual_of(const solver *s, wv_vector in, wv_vector out, wv_passes *passes)
{
    const wv_kernels *k = s->h->kernels;
    wv_passes_add(passes, (wv_pass){k->eliminate, .in = in, .remainder = s->remainder});
    wv_passes_add(passes,
                  (wv_pass){k->reduced_residual, .in = in, .out = out, .remainder = s->remainder});
}

static void start(wv_arena *arena, const wv_hierarchy *h, double tolerance, solver *s)
{
    const wv_level *finest = &h->levels[0];
    *s = (solver){.h = h,
                  .on_nothing = *finest,
                  .solution = finest->values[WV_RED],
                  .direction = wv_vector_create(arena, finest),
                  .remainder = wv_vector_of_passing_rows(arena, finest),
                  .row_sums = WV_NEW(arena, wv_color, finest->grid.rows),
                  .row_largest = WV_NEW(arena, wv_color, finest->grid.rows)};
    s->on_nothing.values[WV_RED] = wv_vector_create(arena, finest);
    s->on_nothing.rhs[WV_RED] = s->on_nothing.rhs[WV_BLACK] = wv_vector_of_zeros(arena, finest);
    s->on_residual = s->on_nothing;
    s->on_residual.rhs[WV_RED] = wv_vector_create(arena, finest);
    for (int plane = 0; plane < finest->planes; plane++)
        s->progress[plane] = (wv_convergence){.tolerance = tolerance, .fastest_rate = FASTEST_RATE};
    wv_passes passes = {0};
    add_residual_of(s, s->solution, s->on_residual.rhs[WV_RED], &passes);
    wv_passes_run(&passes, finest);
}

static wv_pass solution_step(const solver *s)
{
    return (wv_pass){s->h->kernels->add_scaled, .in = s->direction, .out = s->solution,
                     .factors = s->alpha};
}

/* Takes the last step in the residual, and preconditions it. */
static void precondition(solver *s)
{
    const wv_hierarchy *h = s->h;
    const wv_level *level = &s->on_residual;
    wv_vector residual = level->rhs[WV_RED], values = level->values[WV_RED];
    wv_passes down = {0}, up = {0};
    wv_passes_add(&down, (wv_pass){h->kernels->add_scaled, .in = values, .out = residual,
                                   .factors = s->alpha});
    wv_add_descent(h, level, &on_finest.down, &down);
    wv_add_ascent(h, level, &on_finest.up, &up);
    wv_passes_add(
        &up, (wv_pass){h->kernels->dot, .in = residual, .out = values, .results = s->row_sums});
    wv_passes_run(&down, level);
    wv_cycle_below_finest(h, &below_finest);
    wv_passes_run(&up, level);
    for (int plane = 0; plane < level->planes; plane++) {
        double last = s->energy[plane];
        s->energy[plane] = wv_sum_of_rows(level, s->row_sums, plane);
        s->beta[plane] = last > 0.0 && !s->done[plane] ? (float)(s->energy[plane] / last) : 0.0F;
    }
}

/* Takes the last step in the solution, while its direction is in the cache anyway, and finds the
 * next one. */
static void turn_direction(const solver *s)
{
    const wv_kernels *k = s->h->kernels;
    const wv_level *level = &s->on_nothing;
    wv_vector values = level->values[WV_RED];
    wv_passes passes = {0};
    wv_passes_add(&passes, solution_step(s));
    wv_passes_add(&passes,
                  (wv_pass){k->turn, .in = values, .out = s->direction, .factors = s->beta});
    wv_passes_add(&passes, (wv_pass){k->largest, .in = s->direction, .results = s->row_largest});
    add_residual_of(s, s->direction, values, &passes);
    wv_passes_add(&passes,
                  (wv_pass){k->dot, .in = s->direction, .out = values, .results = s->row_sums});
    wv_passes_run(&passes, level);
}

/* Chooses how far to go along the direction. False when the solve has broken down. */
static bool choose_step(solver *s, int plane)
{
    s->alpha[plane] = 0.0F;
    if (s->done[plane])
        return true;
    double energy = s->energy[plane],
           curvature = -wv_sum_of_rows(&s->on_nothing, s->row_sums, plane);
    if (!isfinite(curvature))
        return false;
    if (energy > 0.0 && curvature > 0.0)
        s->alpha[plane] = (float)(energy / curvature);
    double step = s->alpha[plane] * wv_largest_of_rows(&s->on_nothing, s->row_largest, plane);
    s->done[plane] = wv_has_converged(&s->progress[plane], step, energy);
    return !s->progress[plane].has_broken_down;
}

bool wv_solve_by_conjugate_gradients(wv_arena *arena, const wv_hierarchy *h, double tolerance,
                                     int *iterations, wv_error *error)
{
    solver s;
    start(arena, h, tolerance, &s);
    for (bool done = false; !done; ++*iterations) {
        if (*iterations >= WV_MAX_ITERATIONS)
            return wv_fail_to_converge(error);
        precondition(&s);
        turn_direction(&s);
        done = true;
        for (int plane = 0; plane < s.on_nothing.planes; plane++) {
            if (!choose_step(&s, plane))
                return wv_fail_by_breakdown(error);
            done = done && s.done[plane];
        }
    }
    wv_passes_run(&(wv_passes){{solution_step(&s)}, 1}, &s.on_nothing);
    return true;
}
