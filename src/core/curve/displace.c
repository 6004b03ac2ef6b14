#include "core/curve/displace.h"

#include <assert.h>

#define BAND 4            /* constraints further apart than this share no control point */
#define LEAST_PIVOT 1e-12 /* keeps the factor finite where two constraints coincide */
#define NEGLIGIBLE 1e-100 /* a smaller entry of the factor becomes 0 */

/* A lower triangle. Its last rows are full, since the band wraps round. */
typedef struct skyline {
    int count;
    double **rows; /* entry (i, j) is rows[i][j - first_column(i)] */
} skyline;

static int first_column(const skyline *matrix, int row)
{
    return row < BAND || row >= matrix->count - BAND ? 0 : row - BAND;
}

static double overlap(const wv_basis *a, const wv_basis *b)
{
    double sum = 0.0;
    for (int i = 0; i < 4; i++)
        for (int j = 0; j < 4; j++)
            sum += a->points[i] == b->points[j] ? a->weights[i] * b->weights[j] : 0.0;
    return sum;
}

/* Cholesky's factor of B B', with the inverse of each diagonal entry in its place. */
static void factorize(wv_arena *arena, const wv_basis *bases, skyline *matrix)
{
    matrix->rows = WV_NEW(arena, double *, matrix->count);
    double *room = WV_NEW(arena, double, (2 * BAND + 1) * (size_t)matrix->count);
    for (int i = 0; i < matrix->count; i++) {
        int first = first_column(matrix, i);
        double *row = matrix->rows[i] = room;
        room += i - first + 1;
        assert(room - matrix->rows[0] <= (2 * BAND + 1) * (ptrdiff_t)matrix->count);
        for (int j = first; j <= i; j++) {
            double sum = j < BAND || j >= i - BAND ? overlap(&bases[i], &bases[j]) : 0.0;
            int other_first = first_column(matrix, j);
            for (int k = wv_max_int(first, other_first); k < j; k++)
                sum -= row[k - first] * matrix->rows[j][k - other_first];
            if (j == i)
                row[j - first] = 1.0 / sqrt(wv_max(sum, LEAST_PIVOT));
            else /* the full rows fade away, and subnormal numbers are slow */
                row[j - first] =
                    fabs(sum) < NEGLIGIBLE ? 0.0 : sum * matrix->rows[j][j - other_first];
        }
    }
}

static void solve(const skyline *factor, wv_vec2 *values)
{
    for (int i = 0; i < factor->count; i++) {
        int first = first_column(factor, i);
        for (int j = first; j < i; j++)
            values[i] = wv_step(values[i], values[j], -factor->rows[i][j - first]);
        values[i] = wv_scale(values[i], factor->rows[i][i - first]);
    }
    for (int i = factor->count - 1; i >= 0; i--) {
        int first = first_column(factor, i);
        values[i] = wv_scale(values[i], factor->rows[i][i - first]);
        for (int j = first; j < i; j++)
            values[j] = wv_step(values[j], values[i], -factor->rows[i][j - first]);
    }
}

void wv_constraints_build(wv_arena *arena, const wv_basis *bases, int count, wv_constraints *out)
{
    skyline factor = {.count = count};
    factorize(arena, bases, &factor);
    *out = (wv_constraints){bases, count, factor.rows};
}

void wv_bspline_displace(wv_bspline *spline, const wv_constraints *constraints, wv_vec2 *targets)
{
    assert(constraints->count <= spline->knots.count);
    wv_vec2 *points = spline->points.items, *misses = targets;
    for (int i = 0; i < constraints->count; i++)
        misses[i] = wv_sub(targets[i], wv_basis_apply(&constraints->bases[i], points));
    solve(&(skyline){constraints->count, constraints->factor}, misses);
    for (int i = 0; i < constraints->count; i++) {
        const wv_basis *basis = &constraints->bases[i];
        for (int k = 0; k < 4; k++)
            points[basis->points[k]] =
                wv_step(points[basis->points[k]], misses[i], basis->weights[k]);
    }
}
