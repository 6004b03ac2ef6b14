/* Gauss-Newton on the distances along the curve's normals, which takes a few steps where
 * alternating between parameters and handles takes dozens. */
#include "core/curve/fit_cubic.h"

#include <assert.h>

#define MOST_SAMPLES 64    /* of the points; the rest only check the result */
#define STEPS 5            /* of Gauss-Newton, at most */
#define PROJECTION_STEPS 2 /* toward a point's nearest parameter */
/* On the diagonal, which keeps the system definite where a handle is fixed. */
#define DAMPING 1e-3
#define ABOVE_ZERO 1e-12 /* keeps a divisor positive */
/* A free tangent is first guessed over one part in so many of the points. */
#define TANGENT_PARTS 6
#define FEW_SAMPLES 6 /* fewer hold the handles too loosely */

/* Weights of the distance along the curve, after the first step; that across it weighs 1. */
#define SLIDING_OF_FEW 0.1
#define SLIDING 0.003

/* Of the points' length; beyond these a handle makes a hook. */
#define SHORTEST_HANDLE 0.08
#define LONGEST_HANDLE 0.75

/* Times the distance that is enough. Outside these, more steps would not change the verdict. */
#define SURELY_WITHIN 0.8
#define HOPELESS 4.0

typedef struct fit {
    wv_vec2 *p;
    wv_vec2 axes[4]; /* along and across the first handle, then the second */
    bool free[4];
    int count;
    wv_vec2 points[MOST_SAMPLES];
    double parameters[MOST_SAMPLES];
} fit;

static double nearest_parameter(const wv_vec2 p[4], wv_vec2 point, double t)
{
    for (int i = 0; i < PROJECTION_STEPS; i++) {
        wv_vec2 velocity = wv_bezier_velocity(p, t);
        t = wv_clamp(t + wv_dot(wv_sub(point, wv_bezier_at(p, t)), velocity) /
                             (wv_dot(velocity, velocity) + ABOVE_ZERO),
                     0.0, 1.0);
    }
    return t;
}

/* Solves the positive definite system in place; the last column becomes the solution. */
static void eliminate(double system[4][5])
{
    for (int pivot = 0; pivot < 4; pivot++) {
        for (int row = 0; row < 4; row++) {
            double factor = system[row][pivot] / system[pivot][pivot];
            for (int column = pivot; row != pivot && column < 5; column++)
                system[row][column] -= factor * system[pivot][column];
        }
    }
    for (int row = 0; row < 4; row++)
        system[row][4] /= system[row][row];
}

/* `sliding` weighs the distance along the curve, which keeps the handles from wandering. */
static void improve(fit *f, double sliding)
{
    double system[4][5] = {{0}};
    for (int i = 0; i < f->count; i++) {
        double t = f->parameters[i],
               weights[2] = {3.0 * t * (1 - t) * (1 - t), 3.0 * t * t * (1 - t)};
        wv_vec2 tangent = wv_bezier_direction(f->p, t),
                miss = wv_sub(f->points[i], wv_bezier_at(f->p, t));
        double along[5], across[5];
        for (int k = 0; k < 5; k++) {
            wv_vec2 effect =
                k == 4 ? miss : wv_scale(f->axes[k], f->free[k] ? weights[k / 2] : 0.0);
            along[k] = wv_dot(tangent, effect);
            across[k] = wv_cross(tangent, effect);
        }
        for (int row = 0; row < 4; row++)
            for (int column = 0; column < 5; column++)
                system[row][column] +=
                    across[row] * across[column] + sliding * along[row] * along[column];
    }
    for (int row = 0; row < 4; row++)
        system[row][row] += DAMPING;
    eliminate(system);
    for (int k = 0; k < 4; k++)
        f->p[1 + k / 2] = wv_step(f->p[1 + k / 2], f->axes[k], system[k][4]);
}

/* A handle that points backward or outgrows the points makes a hook between them. */
static void restrain(fit *f, double length)
{
    for (ptrdiff_t end = 0; end < 2; end++) {
        wv_vec2 anchor = f->p[3 * end], handle = wv_sub(f->p[1 + end], anchor);
        double reach = wv_dot(handle, f->axes[2 * end]);
        if (reach < SHORTEST_HANDLE * length)
            handle = wv_scale(f->axes[2 * end], SHORTEST_HANDLE * length);
        else if (wv_length(handle) > LONGEST_HANDLE * length)
            handle = wv_scale(wv_unit(handle), LONGEST_HANDLE * length);
        f->p[1 + end] = wv_add(anchor, handle);
    }
}

static double project_samples(fit *f)
{
    double worst = 0.0;
    for (int i = 0; i < f->count; i++) {
        f->parameters[i] = nearest_parameter(f->p, f->points[i], f->parameters[i]);
        worst = wv_max(worst, wv_distance(f->points[i], wv_bezier_at(f->p, f->parameters[i])));
    }
    return worst;
}

static double largest_distance(const wv_vec2 p[4], const wv_vec2 *points, int count)
{
    double worst = 0.0, t = 0.0;
    for (int i = 1; i + 1 < count; i++) {
        t = nearest_parameter(p, points[i], t);
        worst = wv_max(worst, wv_distance(points[i], wv_bezier_at(p, t)));
    }
    return worst;
}

double wv_fit_cubic(const wv_vec2 *points, int count, wv_vec2 leaving, wv_vec2 arriving,
                    double enough, wv_vec2 p[4])
{
    assert(count >= 2);
    fit f = {.p = p};
    int every = (count + MOST_SAMPLES - 3) / MOST_SAMPLES;
    double length = 0.0;
    for (int i = 1; i < count; i++) {
        length += wv_distance(points[i - 1], points[i]);
        if (i + 1 < count && i % every == 0) {
            assert(f.count < MOST_SAMPLES);
            f.points[f.count] = points[i];
            f.parameters[f.count++] = length;
        }
    }
    for (int i = 0; i < f.count; i++)
        f.parameters[i] /= length + ABOVE_ZERO;
    int inward = wv_max_int(1, count / TANGENT_PARTS);
    const wv_vec2 given[2] = {leaving, wv_scale(arriving, -1.0)};
    const wv_vec2 guessed[2] = {wv_sub(points[inward], points[0]),
                                wv_sub(points[count - 1 - inward], points[count - 1])};
    for (ptrdiff_t end = 0; end < 2; end++) {
        f.free[2 * end] = true;
        f.free[2 * end + 1] = wv_dot(given[end], given[end]) == 0.0;
        f.axes[2 * end] = f.free[2 * end + 1] ? wv_unit(guessed[end]) : given[end];
        f.axes[2 * end + 1] = wv_left_of(f.axes[2 * end]);
        p[1 + end] = wv_step(p[3 * end], f.axes[2 * end], length / 3.0);
    }
    double worst = 0.0;
    for (int step = 0; step < STEPS && f.count > 0; step++) {
        improve(&f, step == 0 ? 1.0 : f.count < FEW_SAMPLES ? SLIDING_OF_FEW : SLIDING);
        restrain(&f, length);
        worst = project_samples(&f);
        if (enough > 0.0 &&
            (worst < SURELY_WITHIN * enough || (step > 1 && worst > HOPELESS * enough)))
            break;
    }
    return every > 1 ? wv_max(worst, largest_distance(p, points, count)) : worst;
}
