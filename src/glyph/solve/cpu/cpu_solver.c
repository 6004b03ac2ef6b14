#include "glyph/solve/cpu/cpu_solver.h"

#include "glyph/solve/cpu/conjugate_gradients.h"
#include "glyph/solve/cpu/field.h"
#include "glyph/solve/cpu/plain_cycles.h"
#include "glyph/solve/draw_options.h"

#include <sys/mman.h>
#include <unistd.h>

#define BYTES_WORTH_A_HINT (2 << 20) /* a smaller picture mostly gets pages that were in use */

/* Leaves the solution in `field`. */
static bool solve(wv_arena *arena, const wv_equations *equations, const wv_cpu_options *options,
                  wv_field *field, int *iterations, wv_error *error)
{
    wv_hierarchy h;
    wv_hierarchy_build(arena, equations, options->kernels, options->threads, &h);
    wv_field_point_at(field, equations, &h.levels[0]);
    /* Barriers make bottlenecks, whose slow errors could hide behind the quick ones. */
    if (!equations->has_barriers && h.level_count > 1 &&
        wv_solve_by_plain_cycles(arena, &h, options->tolerance, iterations))
        return true;
    double tolerance = options->tolerance * (equations->has_barriers ? WV_BEHIND_BARRIERS : 1.0);
    return wv_solve_by_conjugate_gradients(arena, &h, tolerance, iterations, error);
}

/* Fresh pages come quicker all at once than one by one. It is only a hint. */
static void fault_in(const wv_image *image)
{
#ifdef MADV_POPULATE_WRITE
    size_t page = (size_t)sysconf(_SC_PAGESIZE),
           size = 4 * (size_t)image->width * (size_t)image->height;
    size_t skipped = page - (uintptr_t)image->pixels % page;
    if (size >= BYTES_WORTH_A_HINT)
        madvise(image->pixels + skipped, (size - skipped) / page * page, MADV_POPULATE_WRITE);
#else
    (void)image;
#endif
}

bool wv_cpu_draw(wv_arena *arena, const wv_cuts *cuts, const wv_cpu_options *options, wv_image *out,
                 int *iterations, wv_error *error)
{
    *out = (wv_image){0};
    *iterations = 0;
    wv_arena_mark before = wv_arena_here(arena);
    wv_regions regions;
    wv_find_regions(arena, cuts, &regions);
    wv_equations equations;
    wv_equations_build(arena, cuts, &regions, options->threads, &equations);
    wv_field field = {cuts, &regions, options->kernels};
    if ((equations.planes > 0 && !solve(arena, &equations, options, &field, iterations, error)) ||
        !wv_image_create(out, cuts->width, cuts->height, error))
        return false;
    fault_in(out);
    wv_field_store(arena, &field, options->threads, out, options->exact);
    wv_arena_rewind(arena, before);
    return true;
}
