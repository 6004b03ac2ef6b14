#include "peers.h"

#include <HYPRE_struct_ls.h>
#include <mpi.h>

typedef struct problem {
    HYPRE_Int low[2], high[2];
    int first, count; /* of this process's pixels */
    HYPRE_StructGrid grid;
    HYPRE_StructStencil stencil;
    HYPRE_StructMatrix matrix;
} problem;

static void assemble(const wv_plain_system *system, double *values, problem *p)
{
    HYPRE_Int offsets[3][2] = {{0, 0}, {-1, 0}, {0, -1}}, entries[3] = {0, 1, 2};
    HYPRE_StructGridCreate(MPI_COMM_WORLD, 2, &p->grid);
    HYPRE_StructGridSetExtents(p->grid, p->low, p->high);
    HYPRE_StructGridAssemble(p->grid);
    HYPRE_StructStencilCreate(2, 3, &p->stencil);
    for (int entry = 0; entry < 3; entry++)
        HYPRE_StructStencilSetElement(p->stencil, entry, offsets[entry]);
    HYPRE_StructMatrixCreate(MPI_COMM_WORLD, p->grid, p->stencil, &p->matrix);
    HYPRE_StructMatrixSetSymmetric(p->matrix, 1);
    HYPRE_StructMatrixInitialize(p->matrix);
    for (ptrdiff_t i = 0; i < p->count; i++) {
        values[3 * i] = system->diagonal[p->first + i];
        values[3 * i + 1] = -(system->links[p->first + i] >> WV_WEST & 1);
        values[3 * i + 2] = -(system->links[p->first + i] >> WV_NORTH & 1);
    }
    HYPRE_StructMatrixSetBoxValues(p->matrix, p->low, p->high, 3, entries, values);
    HYPRE_StructMatrixAssemble(p->matrix);
}

static HYPRE_StructVector vector_of(problem *p, double *values)
{
    HYPRE_StructVector vector;
    HYPRE_StructVectorCreate(MPI_COMM_WORLD, p->grid, &vector);
    HYPRE_StructVectorInitialize(vector);
    HYPRE_StructVectorSetBoxValues(vector, p->low, p->high, values);
    HYPRE_StructVectorAssemble(vector);
    return vector;
}

/* Weighted Jacobi on Galerkin grids, then that and red-black Gauss-Seidel on five-point ones. */
static HYPRE_StructSolver create_preconditioner(int setting)
{
    HYPRE_StructSolver multigrid;
    HYPRE_StructPFMGCreate(MPI_COMM_WORLD, &multigrid);
    HYPRE_StructPFMGSetMaxIter(multigrid, 1);
    HYPRE_StructPFMGSetTol(multigrid, 0.0);
    HYPRE_StructPFMGSetZeroGuess(multigrid);
    HYPRE_StructPFMGSetRAPType(multigrid, setting > 0);
    HYPRE_StructPFMGSetRelaxType(multigrid, setting == 2 ? 2 : 1);
    HYPRE_StructPFMGSetSkipRelax(multigrid, 1);
    return multigrid;
}

static double time_solves(problem *p, int setting, const int iterations[3], HYPRE_StructVector *rhs,
                          HYPRE_StructVector *solutions)
{
    MPI_Barrier(MPI_COMM_WORLD);
    double start = MPI_Wtime();
    HYPRE_StructSolver solver, multigrid = create_preconditioner(setting);
    HYPRE_StructPCGCreate(MPI_COMM_WORLD, &solver);
    HYPRE_StructPCGSetTol(solver, 0.0);
    HYPRE_StructPCGSetPrecond(solver, HYPRE_StructPFMGSolve, HYPRE_StructPFMGSetup, multigrid);
    HYPRE_StructPCGSetup(solver, p->matrix, rhs[0], solutions[0]);
    for (int c = 0; c < 3; c++) {
        HYPRE_StructPCGSetMaxIter(solver, iterations[c]);
        HYPRE_StructPCGSolve(solver, p->matrix, rhs[c], solutions[c]);
        HYPRE_ClearAllErrors(); /* stopping at a count is one, to hypre */
    }
    MPI_Barrier(MPI_COMM_WORLD);
    double seconds = MPI_Wtime() - start;
    HYPRE_StructPCGDestroy(solver);
    HYPRE_StructPFMGDestroy(multigrid);
    return seconds;
}

peer_run run_hypre(const wv_plain_system *system, const wv_color *truth, int setting,
                   const int iterations[3], double errors[3])
{
    int rank = 0, ranks = 1;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    int top = system->height * rank / ranks, bottom = system->height * (rank + 1) / ranks;
    problem p = {.low = {0, top},
                 .high = {system->width - 1, bottom - 1},
                 .first = top * system->width,
                 .count = (bottom - top) * system->width};
    wv_arena arena = {0};
    double *values = WV_NEW(&arena, double, 3 * p.count);
    assemble(system, values, &p);
    HYPRE_StructVector rhs[3], solutions[3];
    for (int c = 0; c < 3; c++) {
        for (int i = 0; i < p.count; i++) {
            values[i] = system->rhs[p.first + i][c];
            values[p.count + i] = 0.5;
        }
        rhs[c] = vector_of(&p, values);
        solutions[c] = vector_of(&p, values + p.count);
    }
    peer_run run = {.seconds = time_solves(&p, setting, iterations, rhs, solutions)};
    for (int c = 0; c < 3; c++) {
        double own = 0.0;
        HYPRE_StructVectorGetBoxValues(solutions[c], p.low, p.high, values);
        for (int i = 0; i < p.count; i++)
            own = wv_max(own, isnan(values[i]) ? INFINITY
                                               : 255.0 * fabs(values[i] - truth[p.first + i][c]));
        MPI_Allreduce(&own, &errors[c], 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
        run = (peer_run){run.seconds, wv_max(run.error, errors[c]),
                         wv_max_int(run.iterations, iterations[c])};
        HYPRE_StructVectorDestroy(rhs[c]);
        HYPRE_StructVectorDestroy(solutions[c]);
    }
    HYPRE_StructMatrixDestroy(p.matrix);
    HYPRE_StructStencilDestroy(p.stencil);
    HYPRE_StructGridDestroy(p.grid);
    wv_arena_free(&arena);
    return run;
}
