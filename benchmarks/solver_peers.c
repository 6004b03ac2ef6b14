/* solver_peers CURVES.xml PIXELS MODE: a line of JSON for each solver's run.
 *
 * Under mpirun, hypre gets one process for each of our threads. Mode "hypre" runs it and ours;
 * "gl" adds GL; "all" adds CHOLMOD and Jacobi too; "plot" also runs each solver to a series of
 * errors. */
#include "peers.h"

#include "core/base/clock.h"
#include "glyph/solve/renderer.h"
#include "media/formats/curve_xml.h"

#include <HYPRE_utilities.h>
#include <limits.h>
#include <malloc.h>
#include <mpi.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define ROUNDS 7 /* after one that warms every solver up */
#define MOST_ITERATIONS 40
#define LARGEST_DIRECT (1024 * 1024)
#define JACOBI_SECONDS 4.0

typedef struct contest {
    wv_scene scene;
    wv_plain_system system;
    wv_color *truth, *solved;
    int rank, ranks;
} contest;

static void print_run(const contest *c, const char *solver, bool is_final, peer_run run)
{
    if (c->rank == 0)
        printf("{\"solver\": \"%s\", \"final\": %s, \"seconds\": %.6f, \"error\": %.4f, "
               "\"iterations\": %d}\n",
               solver, is_final ? "true" : "false", run.seconds, run.error, run.iterations);
}

static wv_draw_stats draw(const contest *c, wv_renderer *renderer, double tolerance, wv_color *out)
{
    wv_image image;
    wv_draw_stats stats;
    wv_error error;
    if (!wv_draw(renderer, &c->scene,
                 &(wv_draw_options){.no_blur = true,
                                    .no_antialiasing = true,
                                    .tolerance = tolerance,
                                    .exact = out,
                                    .stats = &stats},
                 &image, &error)) {
        fprintf(stderr, "%s\n", error.message);
        exit(1);
    }
    wv_image_free(&image);
    return stats;
}

/* One timed run. Its error comes from another, since keeping the exact colours takes time. */
static peer_run run_ours(const contest *c, wv_renderer *renderer, double tolerance, wv_color *out)
{
    wv_draw_stats stats = draw(c, renderer, tolerance, NULL);
    peer_run run = {stats.solve_seconds, 0.0, stats.iterations};
    draw(c, renderer, tolerance, out);
    for (int i = 0; i < c->scene.width * c->scene.height; i++)
        run.error = wv_max(run.error, 255.0 * wv_color_gap(out[i], c->truth[i]));
    return run;
}

/* MPI's own barrier would spin on the core that our threads need. */
static void sleep_until_all_arrive(void)
{
    MPI_Request request;
    int done = 0;
    MPI_Ibarrier(MPI_COMM_WORLD, &request);
    while (MPI_Test(&request, &done, MPI_STATUS_IGNORE) == MPI_SUCCESS && !done)
        usleep(20000);
}

/* Gives hypre its fastest setting, and just the iterations that each channel needs, which it
 * could not know without the truth. */
static int tune_hypre(const contest *c, int best_counts[3])
{
    int best = 0;
    double least = INFINITY, errors[3];
    for (int setting = 0; setting < HYPRE_SETTINGS; setting++) {
        int counts[3] = {4, 4, 4};
        peer_run run = {0};
        while ((run = run_hypre(&c->system, c->truth, setting, counts, errors)).error >
                   PEER_TOLERANCE &&
               run.iterations < MOST_ITERATIONS) {
            MPI_Bcast(&run.seconds, 1, MPI_DOUBLE, 0, MPI_COMM_WORLD);
            if (run.seconds > 1.3 * least)
                break;
            for (int k = 0; k < 3; k++)
                counts[k] += errors[k] > PEER_TOLERANCE;
        }
        MPI_Bcast(&run.seconds, 1, MPI_DOUBLE, 0, MPI_COMM_WORLD);
        if (setting == 0 || (run.error <= PEER_TOLERANCE && run.seconds < least)) {
            least = run.seconds;
            best = setting;
            memcpy(best_counts, counts, sizeof counts);
        }
    }
    return best;
}

static void run_series(const contest *c, wv_renderer *cpu, wv_renderer *gl, int setting)
{
    double errors[3];
    for (int count = 1; count <= 10; count++) {
        print_run(
            c, "hypre", false,
            run_hypre(&c->system, c->truth, setting, (const int[]){count, count, count}, errors));
        print_run(c, "cpu", false, run_ours(c, cpu, 1e4 * pow(0.25, count), c->solved));
        if (gl)
            print_run(c, "gl", false, run_ours(c, gl, 1e4 * pow(0.25, count), c->solved));
    }
}

static void run_jacobi_series(const contest *c)
{
    for (int effort = 1;; effort *= 4) {
        peer_run run = run_jacobi(&c->scene, c->truth, effort);
        bool is_last = !(run.error > PEER_TOLERANCE) || 4.0 * run.seconds > JACOBI_SECONDS;
        print_run(c, "jacobi", is_last, run);
        if (is_last)
            return;
    }
}

static bool find_truth(const contest *c, wv_renderer *cpu, bool directly)
{
    double start = wv_seconds();
    if (!directly)
        run_ours(c, cpu, 0.002, c->truth);
    else if (solve_directly(&c->system, c->truth))
        print_run(c, "cholmod", true, (peer_run){.seconds = wv_seconds() - start});
    else
        return false;
    return true;
}

static bool compete(contest *c, const char *mode)
{
    wv_renderer *cpu = NULL, *gl = NULL;
    bool runs_gl = strcmp(mode, "hypre") != 0, runs_all = runs_gl && strcmp(mode, "gl") != 0;
    if (wv_renderer_create(WV_BACKEND_CPU, c->ranks, &cpu, NULL) != WV_OK ||
        !find_truth(c, cpu, runs_all && c->scene.width * c->scene.height <= LARGEST_DIRECT))
        return false;
    if (runs_gl && wv_renderer_create(WV_BACKEND_GL, 0, &gl, NULL) == WV_OK)
        printf("{\"renderer\": \"%s\"}\n", wv_renderer_name(gl));
    int counts[3], setting = tune_hypre(c, counts);
    double errors[3];
    for (int round = 0; round <= ROUNDS; round++) { /* in turns, so that a busy moment hits all */
        peer_run runs[3] = {run_hypre(&c->system, c->truth, setting, counts, errors)};
        if (c->rank == 0)
            runs[1] = run_ours(c, cpu, 0.0, c->solved);
        if (gl)
            runs[2] = run_ours(c, gl, 0.0, c->solved);
        for (int i = 0; round > 0 && i < (gl ? 3 : 2); i++)
            print_run(c, (const char *[]){"hypre", "cpu", "gl"}[i], true, runs[i]);
        sleep_until_all_arrive();
    }
    if (runs_all)
        run_jacobi_series(c);
    if (strcmp(mode, "plot") == 0)
        run_series(c, cpu, gl, setting);
    wv_renderer_destroy(cpu);
    wv_renderer_destroy(gl);
    return true;
}

int main(int count, char **words)
{
    contest c = {0};
    wv_arena arena = {0};
    wv_curve_set set;
    wv_error error = {.message = "usage: solver_peers CURVES.xml PIXELS hypre|gl|all|plot"};
    /* Our renderer keeps its pages from one picture to the next, so hypre keeps its own too. */
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, INT_MAX);
    MPI_Init(&count, &words);
    HYPRE_Init();
    MPI_Comm_rank(MPI_COMM_WORLD, &c.rank);
    MPI_Comm_size(MPI_COMM_WORLD, &c.ranks);
    bool ok = count == 4 && wv_curve_xml_read(&arena, words[1], &set, &error) &&
              wv_scene_fit(&set, (int)strtol(words[2], NULL, 10), &c.scene, &error) &&
              wv_plain_system_build(&arena, &c.scene, &c.system, &error);
    if (ok) {
        c.truth = WV_NEW(&arena, wv_color, c.scene.width * c.scene.height);
        c.solved = WV_NEW(&arena, wv_color, c.scene.width * c.scene.height);
        ok = compete(&c, words[3]) || WV_FAIL_MEMORY(&error);
    }
    if (!ok)
        fprintf(stderr, "%s\n", error.message);
    wv_arena_free(&arena);
    HYPRE_Finalize();
    MPI_Finalize();
    return !ok;
}
