/* The parent calls no EGL function before the verdict: some drivers do not survive a fork. */
#include "glyph/solve/gl/trial.h"

#include "core/base/clock.h"
#include "glyph/solve/gl/gl_renderer.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define PATIENCE_SECONDS 60.0 /* enough for a slow compiler */
#define TRIAL_PIXELS 384      /* enough for every kind of level */
#define TRIAL_SIGMA 4.0F      /* in pixels; likewise of layer */

/* Under PIPE_BUF, so it comes whole or not at all. */
typedef struct report {
    wv_trial_verdict verdict;
    wv_error cause;
} report;

/* Many drivers finish compiling a program only when it first runs. The second curve is a barrier
 * in the second picture. */
static bool draw_samples(wv_gl_renderer *renderer, wv_error *error)
{
    wv_vec2 points[2][4] = {{{40, 60}, {150, 20}, {250, 120}, {340, 70}},
                            {{60, 300}, {150, 200}, {250, 350}, {330, 250}}};
    const wv_stop stops[] = {{0, {1, 0, 0, 1}}, {0, {0, 0, 1, 1}}, {0, {TRIAL_SIGMA}}};
    bool ok = true;
    for (int colors = 1; ok && colors >= 0; colors--) {
        wv_curve curves[] = {{points[0], 1, {{stops, 1}, {stops + 1, 1}}, {stops + 2, 1}},
                             {points[1], 1, {{stops, colors}, {stops + 1, colors}}}};
        wv_curve_set set = {TRIAL_PIXELS, TRIAL_PIXELS, {curves, 2, 2}};
        wv_image image = {0};
        ok = wv_gl_draw(renderer, &(wv_scene){&set, TRIAL_PIXELS, TRIAL_PIXELS, 1.0}, 1,
                        &(wv_draw_options){0}, &image, &(bool){false}, error);
        wv_image_release(&image);
    }
    return ok;
}

typedef struct trial {
    wv_gl_choice choice;
    report report;
} trial;

/* On one thread, since OpenMP's did not come along. */
static bool try_driver(void *context, wv_error *error)
{
    trial *t = context;
    wv_gl_renderer *renderer = NULL;
    if (!wv_gl_renderer_create(t->choice, 1, &renderer, error)) {
        /* A display adapter without OpenGL 4.3 is nothing to warn of. */
        if (t->choice.hardware_only)
            t->report.verdict = WV_GPU_IS_ABSENT;
        return false;
    }
    return wv_gl_renderer_compile_all(renderer, error) && draw_samples(renderer, error);
}

static void leave_at_once(void)
{
    _exit(1);
}

/* Nothing of the parent's may run here: not its handlers, and no flushing of its files. */
_Noreturn static void be_the_child(wv_gl_choice choice, int to_parent)
{
    for (int number = 1; number < NSIG; number++)
        signal(number, SIG_DFL);
    atexit(leave_at_once);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    trial t = {choice, {WV_GPU_FAILS}};
    if (wv_stage_run(try_driver, &t, &t.report.cause))
        t.report.verdict = WV_GPU_WORKS;
    _exit(write(to_parent, &t.report, sizeof t.report) != sizeof t.report);
}

/* False if the time runs out. */
static bool wait_to_read(int pipe)
{
    for (double end = wv_seconds() + PATIENCE_SECONDS; wv_seconds() < end;)
        if (poll(&(struct pollfd){pipe, POLLIN}, 1, (int)(1e3 * (end - wv_seconds())) + 1) > 0)
            return true;
    return false;
}

/* The report comes through a pipe, as the program that calls us may reap children itself. */
static report hear_from(pid_t child, int pipe)
{
    report heard = {0};
    bool has_answered = wait_to_read(pipe);
    if (!has_answered)
        kill(child, SIGKILL);
    bool is_whole = has_answered && read(pipe, &heard, sizeof heard) == sizeof heard;
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    if (is_whole)
        return heard;
    heard.verdict = WV_GPU_FAILS;
    if (has_answered)
        wv_error_set(&heard.cause, WV_ERROR_BACKEND, "the GPU's driver crashed in a trial (%s)",
                     WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "it ended the process");
    else
        wv_error_set(&heard.cause, WV_ERROR_BACKEND,
                     "the GPU's driver did not get through a trial in %.0f seconds",
                     PATIENCE_SECONDS);
    return heard;
}

static report run_trial(wv_gl_choice choice)
{
    report result = {WV_GPU_FAILS};
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        wv_error_set(&result.cause, WV_ERROR_BACKEND, "the GPU cannot be tried (%s)",
                     strerror(errno));
        return result;
    }
    pid_t child = fork();
    if (child == 0)
        be_the_child(choice, ends[1]);
    if (child < 0)
        wv_error_set(&result.cause, WV_ERROR_BACKEND, "the GPU cannot be tried (%s)",
                     strerror(errno));
    close(ends[1]);
    if (child > 0)
        result = hear_from(child, ends[0]);
    close(ends[0]);
    return result;
}

wv_trial_verdict wv_gl_try(wv_gl_choice choice, wv_error *cause)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static report reports[WV_MAX_DEVICES + 1]; /* the last is for no device in particular */
    WV_LOCK(&lock);
    report *own = &reports[choice.has_device ? choice.device : WV_MAX_DEVICES];
    if (own->verdict == WV_GPU_UNTRIED)
        *own = run_trial(choice);
    *cause = own->cause;
    return own->verdict;
}
