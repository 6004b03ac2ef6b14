#include "glyph/solve/renderer.h"

#include "core/base/fork.h"
#include "core/base/remedy.h"
#include "glyph/solve/cpu/cpu_renderer.h"
#include "glyph/solve/gl/gl_renderer.h"
#include "glyph/solve/gl/trial.h"
#include "glyph/solve/workload.h"

#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

#define MAX_THREADS 256 /* each has an arena */

/* In the pixels of workload.h, for each thread. */
#define WORTH_STARTING 2e6 /* the CPU solves these in about the time of a driver's start */
#define WORTH_SENDING 3e4  /* a job with fewer is done before its passes are queued */

struct wv_renderer {
    wv_renderer_options options;
    wv_cpu_renderer cpu;
    wv_gl_renderer *gl; /* NULL until it is needed, and after `auto` has given it up */
    bool may_start_gl;
    double forgone; /* the work that the CPU did, which a GPU would have been worth sending */
    wv_backend last;
    bool was_announced[WV_BACKEND_CPU + 1];
    char cpu_name[64];
    wv_arena arenas[];
};

void wv_renderer_use_kernels(wv_renderer *renderer, const wv_kernels *kernels)
{
    renderer->cpu.kernels = kernels;
    snprintf(renderer->cpu_name, sizeof renderer->cpu_name, "CPU, %s, %d thread%s", kernels->name,
             renderer->cpu.threads, renderer->cpu.threads == 1 ? "" : "s");
}

static bool is_automatic(const wv_renderer *renderer)
{
    return renderer->options.backend == WV_BACKEND_AUTO;
}

static wv_gl_choice choice_of(const wv_renderer *renderer)
{
    const wv_renderer_options *options = &renderer->options;
    return (wv_gl_choice){options->has_device, options->device,
                          is_automatic(renderer) && !options->has_device};
}

static void take(wv_renderer *renderer, wv_backend backend)
{
    renderer->last = backend;
    if (!renderer->was_announced[backend] && renderer->options.announce)
        renderer->options.announce(backend == WV_BACKEND_GL ? "gl" : "cpu",
                                   wv_renderer_name(renderer));
    renderer->was_announced[backend] = true;
}

static void give_up_gl(wv_renderer *renderer, wv_error *cause)
{
    wv_gl_renderer_destroy(renderer->gl);
    renderer->gl = NULL;
    renderer->last = WV_BACKEND_CPU;
    wv_error_add(cause, "the CPU takes over");
    if (renderer->options.warn)
        renderer->options.warn(cause->message);
}

/* A driver's threads and its device stay with the process that started it. */
static bool check_gl_is_ours(wv_error *error)
{
    static _Atomic pid_t owner;
    return wv_owns_threads(&owner) ||
           WV_FAIL(error, WV_ERROR_BACKEND,
                   "OpenGL was started before this process was forked, and drivers do not survive "
                   "that; fork first, or %s",
                   WV_REMEDY(WV_USE_CPU));
}

/* The parent's is left as it is, since ending it would wait for its threads too. */
static void forget_inherited_gl(wv_renderer *renderer)
{
    if (renderer->gl && !check_gl_is_ours(NULL)) {
        renderer->gl = NULL;
        renderer->last = WV_BACKEND_CPU;
    }
}

static bool start_gl(wv_renderer *renderer, wv_gl_choice choice, wv_error *error)
{
    return check_gl_is_ours(error) &&
           wv_gl_renderer_create(choice, renderer->cpu.threads, &renderer->gl, error);
}

static bool passes_trial(wv_renderer *renderer)
{
    wv_error cause;
    wv_trial_verdict verdict = wv_gl_try(choice_of(renderer), &cause);
    if (verdict == WV_GPU_FAILS)
        give_up_gl(renderer, &cause);
    return verdict == WV_GPU_WORKS;
}

bool wv_renderer_start_with(const wv_renderer_options *options, wv_renderer **out, wv_error *error)
{
    *out = NULL;
    if (options->threads < 0 || options->threads > MAX_THREADS ||
        (unsigned)options->backend > WV_BACKEND_CPU || (unsigned)options->device >= WV_MAX_DEVICES)
        return WV_FAIL(error, WV_ERROR_ARGUMENT,
                       "a renderer takes a known back end, a device under %d and up to %d threads",
                       WV_MAX_DEVICES, MAX_THREADS);
    int threads =
        options->threads ? options->threads : wv_min_int(omp_get_max_threads(), MAX_THREADS);
    wv_renderer *renderer =
        wv_need(calloc(1, sizeof *renderer + sizeof(wv_arena) * (size_t)threads));
    WV_UNDO(wv_renderer_free, renderer);
    *renderer = (wv_renderer){*options, {NULL, threads, renderer->arenas}, .last = WV_BACKEND_CPU};
    wv_renderer_use_kernels(renderer, wv_best_kernels());
    /* A window is on the system's choice of device. Its driver is tried before it opens. */
    renderer->options.is_for_window &= !options->has_device;
    renderer->may_start_gl = renderer->options.is_for_window
                                 ? options->backend == WV_BACKEND_GL ||
                                       (is_automatic(renderer) && passes_trial(renderer))
                                 : is_automatic(renderer);
    if (options->backend == WV_BACKEND_GL && !renderer->options.is_for_window &&
        !start_gl(renderer, choice_of(renderer), error)) {
        free(renderer);
        return false;
    }
    if (renderer->gl || options->backend == WV_BACKEND_CPU)
        take(renderer, options->backend);
    *out = renderer;
    return true;
}

bool wv_renderer_start(wv_backend backend, int threads, wv_renderer **out, wv_error *error)
{
    return wv_renderer_start_with(&(wv_renderer_options){backend, threads}, out, error);
}

bool wv_renderer_borrow_context(wv_renderer *renderer,
                                wv_gl_function (*find_function)(const char *name), wv_error *error)
{
    if (!renderer->options.is_for_window || !renderer->may_start_gl)
        return true;
    renderer->may_start_gl = false;
    wv_gl_choice choice = choice_of(renderer);
    choice.find_function = find_function;
    return start_gl(renderer, choice, error) || is_automatic(renderer);
}

void wv_renderer_free(wv_renderer *renderer)
{
    if (!renderer)
        return;
    forget_inherited_gl(renderer);
    wv_gl_renderer_destroy(renderer->gl);
    for (int i = 0; i < renderer->cpu.threads; i++)
        wv_arena_free(&renderer->arenas[i]);
    free(renderer);
}

wv_backend wv_renderer_backend(const wv_renderer *renderer)
{
    return renderer->last;
}
const char *wv_renderer_name(const wv_renderer *renderer)
{
    return renderer->last == WV_BACKEND_GL ? wv_gl_renderer_context(renderer->gl)->name
                                           : renderer->cpu_name;
}
int wv_renderer_threads(const wv_renderer *renderer)
{
    return renderer->cpu.threads;
}

typedef struct job {
    wv_renderer *renderer;
    const wv_scene *scenes;
    int count;
    wv_draw_options options;
    wv_image *images;
} job;

/* The driver starts once the CPU has spent, or would spend, as long as starting takes. So the
 * whole never costs much more than the better choice would have. */
static bool gains_by_gl(const job *j)
{
    wv_renderer *renderer = j->renderer;
    if (!is_automatic(renderer) || renderer->options.is_for_window ||
        (!renderer->gl && !renderer->may_start_gl))
        return renderer->gl != NULL;
    double threads = renderer->cpu.threads,
           work = wv_workload(j->scenes, j->count, !j->options.no_blur, WORTH_SENDING * threads);
    renderer->forgone += work;
    if (!renderer->gl && renderer->forgone >= WORTH_STARTING * threads) {
        wv_error cause;
        renderer->may_start_gl = false;
        if (passes_trial(renderer) && !start_gl(renderer, choice_of(renderer), &cause))
            give_up_gl(renderer, &cause);
    }
    return renderer->gl && work > 0.0;
}

static void release_images(const job *j)
{
    for (int i = 0; i < j->count; i++)
        wv_image_release(&j->images[i]);
    if (j->options.texture)
        *j->options.texture = 0;
}

static bool draw_on_either(void *context, wv_error *error)
{
    const job *j = context;
    wv_renderer *renderer = j->renderer;
    for (int i = 0; i < j->count; i++)
        if (!wv_image_check_size(j->scenes[i].width, j->scenes[i].height, error))
            return false;
    if (renderer->gl && !is_automatic(renderer) && !check_gl_is_ours(error))
        return false;
    forget_inherited_gl(renderer);
    if (gains_by_gl(j)) {
        take(renderer, WV_BACKEND_GL);
        bool is_device_fault = false;
        wv_error cause;
        if (wv_gl_draw(renderer->gl, j->scenes, j->count, &j->options, j->images, &is_device_fault,
                       &cause))
            return true;
        if (!is_device_fault || !is_automatic(renderer)) {
            if (is_device_fault)
                wv_error_add(&cause, WV_REMEDY(WV_USE_CPU));
            return WV_FAIL(error, cause.status, "%s", cause.message);
        }
        release_images(j);
        give_up_gl(renderer, &cause);
    }
    take(renderer, WV_BACKEND_CPU);
    return wv_cpu_render(&renderer->cpu, j->scenes, j->count, &j->options, j->images, error);
}

static bool run_job(job j, wv_error *error)
{
    for (int i = 0; i < j.count; i++)
        j.images[i] = (wv_image){0};
    if (j.options.texture)
        *j.options.texture = 0;
    bool ok = j.count == 0 || wv_stage_run(draw_on_either, &j, error);
    if (!ok)
        release_images(&j);
    return ok;
}

bool wv_draw(wv_renderer *renderer, const wv_scene *scene, const wv_draw_options *options,
             wv_image *out, wv_error *error)
{
    return run_job((job){renderer, scene, 1, options ? *options : (wv_draw_options){0}, out},
                   error);
}

bool wv_draw_batch(wv_renderer *renderer, const wv_scene *scenes, int count, wv_image *out,
                   wv_error *error)
{
    return run_job((job){renderer, scenes, count, {.no_blur = true}, out}, error);
}
