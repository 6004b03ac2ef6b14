/* Each atlas is two tasks. While the device solves, the host casts the shadows and cuts the blur's
 * map; while it finishes, the host cuts the next atlas. */
#include "glyph/solve/gl/gl_renderer.h"

#include "core/base/clock.h"
#include "glyph/solve/gl/finish.h"
#include "glyph/solve/gl/multigrid.h"

#include <assert.h>
#include <string.h>

/* Iterations that are queued before the host first looks. Few pictures need more. */
#define PICTURE_ITERATIONS 8
#define MAP_ITERATIONS 6
#define MOST_ITERATIONS 200 /* then the solver gives up, with an error */

enum {
    PICTURE,
    BLUR_MAP
};

struct wv_gl_renderer {
    wv_gpu gpu;
    wv_multigrid solves[WV_SOLVES];
    wv_gl_finish finish;
    wv_texture picture, colors[WV_SOLVES];
    GLuint timers[2];
    int threads;
    wv_arena arenas[]; /* for each thread, one for each of two atlases */
};

/* An atlas on its way. */
typedef struct batch {
    wv_gl_renderer *renderer;
    const wv_draw_options *options;
    wv_crew crew;
    wv_atlas atlases[WV_SOLVES];
    wv_blur_plan blur;
    bool has_blur;
    wv_image *images;
    uint8_t *pixels; /* of the whole atlas */
    int iterations;
    double device_seconds;
} batch;

static bool start_solving(void *context, wv_error *error)
{
    (void)error; /* the first read reports it */
    const batch *b = context;
    wv_gl_renderer *r = b->renderer;
    const GladGLContext *gl = &r->gpu.context.gl;
    if (b->options->stats) {
        if (!r->timers[0])
            gl->GenQueries(2, r->timers);
        gl->QueryCounter(r->timers[0], GL_TIMESTAMP);
    }
    double tolerance = b->options->tolerance > 0.0 ? b->options->tolerance : WV_DEFAULT_TOLERANCE;
    if (b->atlases[PICTURE].system)
        tolerance *= WV_BEHIND_BARRIERS;
    wv_gpu_reset(&r->gpu, (const double[]){tolerance, WV_BLUR_MAP_TOLERANCE});
    wv_gpu_select(&r->gpu, PICTURE);
    wv_multigrid_begin(&r->gpu, &r->solves[PICTURE], &b->atlases[PICTURE]);
    wv_multigrid_iterate(&r->gpu, &r->solves[PICTURE], PICTURE_ITERATIONS);
    return true;
}

static bool check_progress(const wv_multigrid *m, const wv_progress *progress, wv_error *error)
{
    if (progress->state < WV_SOLVE_RUNNING || progress->state >= WV_SOLVE_FAILED ||
        !isfinite(wv_color_dot(progress->energy, progress->move)) || progress->iterations < 1)
        return WV_FAIL(error, WV_ERROR_BACKEND,
                       "the GPU's solve broke down: its numbers are not finite, or make no sense");
    if (progress->iterations == 1 && m->atlas->has_sources &&
        !(wv_color_gap(progress->move, (wv_color){0}) > 0.0F))
        return WV_FAIL(error, WV_ERROR_BACKEND, "the GPU lost the curves: its solve had no energy");
    return progress->state != WV_SOLVE_RUNNING || m->iterations < MOST_ITERATIONS ||
           WV_FAIL(error, WV_ERROR_BACKEND, "the GPU's solve did not converge in %d iterations",
                   m->iterations);
}

/* Each look stalls the device, so each is followed by twice as many iterations as the last. */
static bool converge(batch *b, wv_error *error)
{
    wv_gl_renderer *r = b->renderer;
    int count = b->has_blur ? 2 : 1;
    bool is_running = false;
    for (int s = 0; s < count; s++)
        is_running |= wv_multigrid_has_work(&r->solves[s]);
    for (int more = 2; is_running; more *= 2) {
        wv_progress progress[WV_SOLVES];
        if (!wv_gpu_read_progress(&r->gpu, progress, error))
            return false;
        b->iterations = progress[PICTURE].iterations;
        is_running = false;
        for (int s = 0; s < count; s++) {
            if (!wv_multigrid_has_work(&r->solves[s]))
                continue;
            if (!check_progress(&r->solves[s], &progress[s], error))
                return false;
            if (progress[s].state == WV_SOLVE_RUNNING) {
                is_running = true;
                wv_gpu_select(&r->gpu, s);
                wv_multigrid_iterate(&r->gpu, &r->solves[s], more);
            }
        }
    }
    return true;
}

static void make_picture(const batch *b)
{
    wv_gl_renderer *r = b->renderer;
    wv_multigrid_store(&r->gpu, &r->solves[PICTURE], GL_RGBA8, &r->picture);
    if (b->options->exact)
        wv_multigrid_store(&r->gpu, &r->solves[PICTURE], GL_RGBA32F, &r->colors[PICTURE]);
    if (!b->options->no_antialiasing)
        wv_gl_antialias(&r->gpu, &r->finish, &b->atlases[PICTURE].shadows, &r->picture);
    if (b->has_blur) {
        wv_multigrid_store(&r->gpu, &r->solves[BLUR_MAP], GL_RGBA32F, &r->colors[BLUR_MAP]);
        wv_gl_blur(&r->gpu, &r->finish, &b->blur, &r->colors[BLUR_MAP], &r->picture);
    }
}

static bool hand_over(const batch *b, wv_error *error)
{
    wv_gl_renderer *r = b->renderer;
    const wv_atlas *atlas = &b->atlases[PICTURE];
    if (b->options->exact &&
        !wv_gpu_read_texture(&r->gpu, &r->colors[PICTURE], b->options->exact, error))
        return false;
    if (b->options->texture) {
        *b->options->texture = r->picture.id;
        return true;
    }
    if (!wv_gpu_read_texture(&r->gpu, &r->picture, b->pixels, error))
        return false;
    wv_image whole = {atlas->width, atlas->height, b->pixels};
    for (int i = 0; atlas->count > 1 && i < atlas->count; i++)
        for (int y = 0; y < b->images[i].height; y++)
            memcpy(wv_image_at(&b->images[i], 0, y),
                   wv_image_at(&whole, wv_atlas_left(atlas, i), wv_atlas_top(atlas, i) + y),
                   4 * (size_t)b->images[i].width);
    return true;
}

static double read_timers(const wv_gl_renderer *r)
{
    GLuint64 nanoseconds[2] = {0, 0};
    for (int i = 0; i < 2; i++)
        r->gpu.context.gl.GetQueryObjectui64v(r->timers[i], GL_QUERY_RESULT, &nanoseconds[i]);
    return 1e-9 * (double)(nanoseconds[1] - nanoseconds[0]);
}

static bool finish_solving(void *context, wv_error *error)
{
    batch *b = context;
    wv_gl_renderer *r = b->renderer;
    if (b->has_blur) {
        wv_gpu_select(&r->gpu, BLUR_MAP);
        wv_multigrid_begin(&r->gpu, &r->solves[BLUR_MAP], &b->atlases[BLUR_MAP]);
        wv_multigrid_iterate(&r->gpu, &r->solves[BLUR_MAP], MAP_ITERATIONS);
    }
    if (!converge(b, error))
        return false;
    make_picture(b);
    if (b->options->stats)
        r->gpu.context.gl.QueryCounter(r->timers[1], GL_TIMESTAMP);
    wv_progress progress[WV_SOLVES];
    if (!wv_gpu_read_progress(&r->gpu, progress, error)) /* that no pass was dropped */
        return false;
    b->device_seconds = b->options->stats ? read_timers(r) : 0.0;
    return hand_over(b, error);
}

typedef struct job {
    wv_gl_renderer *renderer;
    const wv_scene *scenes;
    int count;
    const wv_draw_options *options;
    wv_image *images;
    bool is_device_fault;
    wv_draw_stats stats;
} job;

/* For the scenes from `first` on. */
static bool cut_batch(const job *j, int first, int turn, batch *out, wv_error *error)
{
    wv_gl_renderer *r = j->renderer;
    *out = (batch){r,
                   j->options,
                   {r->arenas + (ptrdiff_t)turn * r->threads, r->threads},
                   .images = j->images + first};
    for (int i = 0; i < r->threads; i++)
        wv_arena_reset(&out->crew.arenas[i]);
    wv_atlas_lay_out(j->scenes + first, j->count - first, &out->atlases[PICTURE]);
    return wv_atlas_cut(&out->atlases[PICTURE], WV_CHANNELS, out->crew, error);
}

static bool prepare_finish(batch *b, wv_error *error)
{
    wv_atlas *atlas = &b->atlases[PICTURE];
    for (int i = 0; i < atlas->count; i++) {
        b->images[i] = (wv_image){atlas->scenes[i].width, atlas->scenes[i].height};
        if (!b->options->texture &&
            !wv_image_create(&b->images[i], atlas->scenes[i].width, atlas->scenes[i].height, error))
            return false;
    }
    b->pixels = atlas->count > 1
                    ? WV_NEW(b->crew.arenas, uint8_t, 4 * (size_t)atlas->width * atlas->height)
                    : b->images->pixels;
    b->has_blur =
        !b->options->no_blur && wv_blur_plan_make(b->crew.arenas, atlas->scenes, &b->blur);
    if (b->has_blur) {
        wv_atlas_lay_out(&b->blur.map, 1, &b->atlases[BLUR_MAP]);
        if (!wv_atlas_cut(&b->atlases[BLUR_MAP], 1, b->crew, error))
            return false;
    }
    return b->options->no_antialiasing || wv_atlas_cast_shadows(atlas, b->crew, error);
}

/* The task's own work counts as the host's, and waiting for it does not. */
static bool end_task(job *j, wv_gl_task *task, wv_error *error)
{
    j->is_device_fault = !wv_gl_task_end(task, error);
    j->stats.host_seconds += task->seconds - task->waited_seconds;
    return !j->is_device_fault;
}

static bool draw_batches(void *context, wv_error *error)
{
    job *j = context;
    wv_gl_context *device = &j->renderer->gpu.context;
    batch batches[2];
    double start = wv_seconds();
    if (!cut_batch(j, 0, 0, &batches[0], error))
        return false;
    j->stats.cut_seconds = wv_seconds() - start;
    for (int next = 0, turn = 0; next < j->count; turn = 1 - turn) {
        batch *b = &batches[turn];
        next += b->atlases[PICTURE].count;
        wv_gl_task solving = {device, start_solving, b}, finishing = {device, finish_solving, b};
        WV_DEFER(wv_gl_task_abandon, &solving);
        WV_DEFER(wv_gl_task_abandon, &finishing);
        wv_gl_task_begin(&solving);
        /* A software device would take the host's cores, and so add to the host's time. */
        if (j->options->stats && device->is_software)
            wv_gl_task_end(&solving, NULL);
        if (!prepare_finish(b, error) || !end_task(j, &solving, error))
            return false;
        wv_gl_task_begin(&finishing);
        if ((next < j->count && !cut_batch(j, next, 1 - turn, &batches[1 - turn], error)) ||
            !end_task(j, &finishing, error))
            return false;
        j->stats.iterations = wv_max_int(j->stats.iterations, b->iterations);
        j->stats.device_seconds += b->device_seconds;
    }
    j->stats.solve_seconds = wv_seconds() - start - j->stats.cut_seconds;
    j->stats.host_seconds += wv_seconds() - start - j->renderer->gpu.waited_seconds;
    j->stats.traffic = j->renderer->gpu.traffic;
    return true;
}

static bool run_task(wv_gl_renderer *renderer, bool (*work)(void *gpu, wv_error *error),
                     wv_error *error)
{
    wv_gl_task task = {&renderer->gpu.context, work, &renderer->gpu};
    wv_gl_task_begin(&task);
    return wv_gl_task_end(&task, error);
}

static bool release(void *gpu, wv_error *error)
{
    (void)error;
    wv_gpu_release(gpu);
    return true;
}

bool wv_gl_draw(wv_gl_renderer *renderer, const wv_scene *scenes, int count,
                const wv_draw_options *options, wv_image *images, bool *is_device_fault,
                wv_error *error)
{
    assert(count == 1 || (options->no_blur && !options->exact && !options->texture));
    renderer->gpu.traffic = (wv_traffic){0};
    renderer->gpu.waited_seconds = 0.0;
    wv_draw_options own = *options;
    if (renderer->gpu.context.context) /* nobody else could use its texture */
        own.texture = NULL;
    job j = {renderer, scenes, count, &own, images};
    bool ok = wv_stage_run(draw_batches, &j, error);
    *is_device_fault = j.is_device_fault;
    if (!ok) /* some textures may have no memory behind them */
        run_task(renderer, release, NULL);
    else if (options->stats)
        *options->stats = j.stats;
    return ok;
}

static bool compile_all(void *gpu, wv_error *error)
{
    return wv_gpu_compile_all(gpu, error);
}

bool wv_gl_renderer_compile_all(wv_gl_renderer *renderer, wv_error *error)
{
    return run_task(renderer, compile_all, error);
}

bool wv_gl_renderer_create(wv_gl_choice choice, int threads, wv_gl_renderer **out, wv_error *error)
{
    wv_gl_renderer *renderer =
        wv_need(calloc(1, sizeof *renderer + 2 * sizeof(wv_arena) * (size_t)threads));
    renderer->threads = threads;
    bool ok = wv_gl_context_create(&renderer->gpu.context, choice, error);
    renderer->gpu.walks_strips = wv_gl_walks_strips(&renderer->gpu.context);
    if (!ok)
        free(renderer);
    *out = ok ? renderer : NULL;
    return ok;
}

/* A context takes all its objects with it. A borrowed one may be gone already. */
void wv_gl_renderer_destroy(wv_gl_renderer *renderer)
{
    if (!renderer)
        return;
    wv_gl_context_destroy(&renderer->gpu.context);
    for (int i = 0; i < 2 * renderer->threads; i++)
        wv_arena_free(&renderer->arenas[i]);
    free(renderer);
}

const wv_gl_context *wv_gl_renderer_context(const wv_gl_renderer *renderer)
{
    return &renderer->gpu.context;
}
