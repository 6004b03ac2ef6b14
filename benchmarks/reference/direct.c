#include "reference/direct.h"

#include <cholmod.h>

static void fill_lower_triangle(const wv_plain_system *system, cholmod_sparse *matrix)
{
    int *starts = matrix->p, *rows = matrix->i, used = 0;
    double *values = matrix->x;
    for (int i = 0; i < system->width * system->height; i++) {
        const int below[] = {i, system->links[i] >> WV_EAST & 1 ? i + 1 : -1,
                             system->links[i] >> WV_SOUTH & 1 ? i + system->width : -1};
        for (int k = 0; k < 3; k++) {
            if (below[k] < 0)
                continue;
            rows[used] = below[k];
            values[used++] = k ? -1.0 : system->diagonal[i];
        }
        starts[i + 1] = used;
    }
}

bool solve_directly(const wv_plain_system *system, wv_color *out)
{
    size_t count = (size_t)system->width * (size_t)system->height;
    cholmod_common common;
    cholmod_start(&common);
    cholmod_sparse *matrix =
        cholmod_allocate_sparse(count, count, 3 * count, true, true, -1, CHOLMOD_REAL, &common);
    cholmod_dense *rhs = cholmod_zeros(count, WV_CHANNELS, CHOLMOD_REAL, &common), *solution = NULL;
    cholmod_factor *factor = NULL;
    if (matrix && rhs) {
        fill_lower_triangle(system, matrix);
        for (size_t i = 0; i < WV_CHANNELS * count; i++)
            ((double *)rhs->x)[i] = system->rhs[i % count][i / count];
        factor = cholmod_analyze(matrix, &common);
    }
    if (factor && cholmod_factorize(matrix, factor, &common) && common.status == CHOLMOD_OK)
        solution = cholmod_solve(CHOLMOD_A, factor, rhs, &common);
    bool ok = solution != NULL;
    for (size_t i = 0; ok && i < WV_CHANNELS * count; i++)
        out[i % count][i / count] = (float)((double *)solution->x)[i];
    cholmod_free_dense(&solution, &common);
    cholmod_free_dense(&rhs, &common);
    cholmod_free_factor(&factor, &common);
    cholmod_free_sparse(&matrix, &common);
    cholmod_finish(&common);
    return ok;
}
