#include "apps/bench/matrix_market.h"

#include "apps/bench/plain_system.h"
#include "core/base/text.h"
#include "media/files/file.h"

static void write_header(const wv_plain_system *system, const char *kind, const char *content,
                         FILE *out)
{
    fprintf(out,
            "%%%%MatrixMarket matrix %s\n%% %s\n"
            "%% Row 1 + x + %d * y is pixel x, y of a picture of %d x %d, from its top left.\n",
            kind, content, system->width, system->width, system->height);
}

/* The format wants the lower triangle. */
static void write_matrix(const wv_plain_system *system, FILE *out)
{
    int count = system->width * system->height, entries = count;
    for (int i = 0; i < count; i++)
        entries += (system->links[i] >> WV_EAST & 1) + (system->links[i] >> WV_SOUTH & 1);
    write_header(
        system, "coordinate real symmetric",
        "Laplace's equation between diffusion curves, from Wavicon. It is positive definite.", out);
    fprintf(out, "%d %d %d\n", count, count, entries);
    for (int row = 1; row <= count; row++) {
        fprintf(out, "%d %d %.17g\n", row, row, system->diagonal[row - 1]);
        if (system->links[row - 1] >> WV_EAST & 1)
            fprintf(out, "%d %d -1\n", row + 1, row);
        if (system->links[row - 1] >> WV_SOUTH & 1)
            fprintf(out, "%d %d -1\n", row + system->width, row);
    }
}

static void write_rhs(const wv_plain_system *system, FILE *out)
{
    int count = system->width * system->height;
    write_header(system, "array real general",
                 "The solutions are red, green, blue and alpha: premultiplied, from 0 to 1.", out);
    fprintf(out, "%d %d\n", count, WV_CHANNELS);
    for (int c = 0; c < WV_CHANNELS; c++)
        for (int i = 0; i < count; i++)
            fprintf(out, "%.9g\n", system->rhs[i][c]);
}

static bool write_file(const wv_plain_system *system, const char *path,
                       void (*write)(const wv_plain_system *system, FILE *out), wv_error *error)
{
    wv_output output;
    if (!wv_output_open(&output, path, error))
        return false;
    write(system, output.stream);
    return wv_output_commit(&output, error);
}

bool wv_matrix_market_export(const wv_scene *scene, const char *prefix, wv_error *error)
{
    wv_arena arena = {0};
    WV_DEFER(wv_arena_free, &arena);
    wv_plain_system system;
    return wv_plain_system_build(&arena, scene, &system, error) &&
           write_file(&system, wv_text_format(&arena, "%s.mtx", prefix), write_matrix, error) &&
           write_file(&system, wv_text_format(&arena, "%s_b.mtx", prefix), write_rhs, error);
}
