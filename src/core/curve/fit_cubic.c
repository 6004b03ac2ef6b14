/* Gauss-Newton on the distances along the curve's normals, which takes a few steps where
 * alternating between parameters and handles takes dozens. */
#include "core/curve/fit_cubic.h"

#include "core/curve/wide.h"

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

#define LANES 4 /* samples that are worked on at once */

typedef double by_axis __attribute__((vector_size(4 * sizeof(double))));

/* The samples have an array for each quantity, so that loops over them run in vectors. The last
 * is repeated to fill its vector. */
typedef struct fit {
    wv_vec2 *p;
    wv_vec2 axes[4]; /* along and across the first handle, then the second */
    bool free[4];
    int count, padded;
    double x[MOST_SAMPLES], y[MOST_SAMPLES], parameters[MOST_SAMPLES];
} fit;

_Static_assert(MOST_SAMPLES % LANES == 0, "the padding fits");

static inline double step_nearer(const wv_vec2 p[4], wv_vec2 point, double t)
{
    wv_vec2 velocity = wv_bezier_velocity(p, t);
    return wv_clamp(t + wv_dot(wv_sub(point, wv_bezier_at(p, t)), velocity) /
                            (wv_dot(velocity, velocity) + ABOVE_ZERO),
                    0.0, 1.0);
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
WV_WIDE static void improve_handles(fit *f, double sliding)
{
    const wv_vec2 p[4] = {f->p[0], f->p[1], f->p[2], f->p[3]}, *axes = f->axes;
    double tangent_x[MOST_SAMPLES], tangent_y[MOST_SAMPLES], miss_along[MOST_SAMPLES],
        miss_across[MOST_SAMPLES], weights[2][MOST_SAMPLES];
    for (int i = 0; i < f->padded; i++) {
        double t = f->parameters[i];
        weights[0][i] = 3.0 * t * (1 - t) * (1 - t);
        weights[1][i] = 3.0 * t * t * (1 - t);
        wv_vec2 tangent = wv_bezier_direction(p, t),
                miss = wv_sub((wv_vec2){f->x[i], f->y[i]}, wv_bezier_at(p, t));
        tangent_x[i] = tangent.x;
        tangent_y[i] = tangent.y;
        miss_along[i] = wv_dot(tangent, miss);
        miss_across[i] = wv_cross(tangent, miss);
    }
    const by_axis is_free = {f->free[0], f->free[1], f->free[2], f->free[3]},
                  axis_x = is_free * (by_axis){axes[0].x, axes[1].x, axes[2].x, axes[3].x},
                  axis_y = is_free * (by_axis){axes[0].y, axes[1].y, axes[2].y, axes[3].y};
    by_axis columns[5] = {{0}};
    for (int i = 0; i < f->count; i++) {
        by_axis weight = {weights[0][i], weights[0][i], weights[1][i], weights[1][i]},
                x = axis_x * weight, y = axis_y * weight,
                along = tangent_x[i] * x + tangent_y[i] * y,
                across = tangent_x[i] * y - tangent_y[i] * x, slid = sliding * along;
        for (int column = 0; column < 4; column++)
            columns[column] += across * across[column] + slid * along[column];
        columns[4] += across * miss_across[i] + slid * miss_along[i];
    }
    double system[4][5];
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 5; column++)
            system[row][column] = columns[column][row];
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

WV_WIDE static double project_samples(fit *f)
{
    const wv_vec2 p[4] = {f->p[0], f->p[1], f->p[2], f->p[3]};
    for (int step = 0; step < PROJECTION_STEPS; step++)
        for (int i = 0; i < f->padded; i++)
            f->parameters[i] = step_nearer(p, (wv_vec2){f->x[i], f->y[i]}, f->parameters[i]);
    double squared[MOST_SAMPLES], worst = 0.0;
    for (int i = 0; i < f->padded; i++) {
        wv_vec2 miss = wv_sub((wv_vec2){f->x[i], f->y[i]}, wv_bezier_at(p, f->parameters[i]));
        squared[i] = wv_dot(miss, miss);
    }
    for (int i = 0; i < f->padded; i++)
        worst = wv_max(worst, squared[i]);
    return sqrt(worst);
}

static double largest_distance(const wv_vec2 p[4], const wv_vec2 *points, int count)
{
    double worst = 0.0, t = 0.0;
    for (int i = 1; i + 1 < count; i++) {
        for (int step = 0; step < PROJECTION_STEPS; step++)
            t = step_nearer(p, points[i], t);
        worst = wv_max(worst, wv_distance(points[i], wv_bezier_at(p, t)));
    }
    return worst;
}

/* Returns the length of the line through the points. */
static double take_samples(fit *f, const wv_vec2 *points, int count, int every)
{
    double length = 0.0;
    for (int i = 1, next = every; i < count; i++) {
        length += wv_distance(points[i - 1], points[i]);
        if (i + 1 < count && i == next) {
            assert(f->count < MOST_SAMPLES);
            f->x[f->count] = points[i].x;
            f->y[f->count] = points[i].y;
            f->parameters[f->count++] = length;
            next += every;
        }
    }
    for (int i = 0; i < f->count; i++)
        f->parameters[i] /= length + ABOVE_ZERO;
    for (f->padded = f->count; f->padded % LANES; f->padded++) {
        f->x[f->padded] = f->x[f->count - 1];
        f->y[f->padded] = f->y[f->count - 1];
        f->parameters[f->padded] = f->parameters[f->count - 1];
    }
    return length;
}

double wv_fit_cubic(const wv_vec2 *points, int count, wv_vec2 leaving, wv_vec2 arriving,
                    double enough, wv_vec2 p[4])
{
    assert(count >= 2);
    fit f = {.p = p};
    int every = (count + MOST_SAMPLES - 3) / MOST_SAMPLES;
    double length = take_samples(&f, points, count, every);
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
        improve_handles(&f, step == 0 ? 1.0 : f.count < FEW_SAMPLES ? SLIDING_OF_FEW : SLIDING);
        restrain(&f, length);
        worst = project_samples(&f);
        if (enough > 0.0 &&
            (worst < SURELY_WITHIN * enough || (step > 1 && worst > HOPELESS * enough)))
            break;
    }
    bool has_failed = enough > 0.0 && worst > enough;
    return every > 1 && !has_failed ? wv_max(worst, largest_distance(p, points, count)) : worst;
}
