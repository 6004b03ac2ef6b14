#include "core/base/stage.h"

#include <assert.h>
#include <omp.h>
#include <setjmp.h>
#include <stdatomic.h>
#include <stdlib.h>

typedef struct stage {
    jmp_buf end;
    wv_held *held_before;
    const char *const *wording;
} stage;

static _Thread_local stage *current;
static _Thread_local wv_held *latest_held; /* each lives in the frame that holds it */

void wv_held_begin(wv_held *held)
{
    held->outer = latest_held;
    latest_held = held;
}

void wv_held_end(wv_held *held)
{
    assert(latest_held == held);
    latest_held = held->outer;
    if (held->always)
        held->release(held->object);
}

void wv_stage_word(const char *const *wording)
{
    current->wording = wording;
}

const char *const *wv_stage_wording(void)
{
    return current ? current->wording : NULL;
}

void wv_out_of_memory(void)
{
    if (!current) /* only in tests and benchmarks, which start no stage */
        abort();
    for (; latest_held != current->held_before; latest_held = latest_held->outer)
        latest_held->release(latest_held->object);
    longjmp(current->end, 1);
}

bool wv_stage_run(bool (*work)(void *context, wv_error *error), void *context, wv_error *error)
{
    stage own = {.held_before = latest_held, .wording = wv_stage_wording()}, *const outer = current;
    if (setjmp(own.end)) {
        current = outer;
        return WV_FAIL_MEMORY(error);
    }
    current = &own;
    bool ok = work(context, error);
    current = outer;
    return ok;
}

typedef struct task {
    bool (*work)(void *context, int index, int thread, wv_error *error);
    void *context;
    const char *const *wording; /* a new thread has no stage to take it from */
    int index, thread;
} task;

static bool run_task(void *context, wv_error *error)
{
    const task *own = context;
    wv_stage_word(own->wording);
    return own->work(own->context, own->index, own->thread, error);
}

bool wv_stage_run_each(bool (*work)(void *context, int index, int thread, wv_error *error),
                       void *context, int count, int threads, wv_error *error)
{
    assert(threads >= 1);
    const char *const *wording = wv_stage_wording();
    atomic_bool failed = false;
    if (count < 2 || threads == 1) {
        for (int index = 0; index < count && !failed; index++)
            failed = !wv_stage_run(run_task, &(task){work, context, wording, index, 0}, error);
        return !failed;
    }
#pragma omp parallel for num_threads(count < threads ? count : threads) schedule(dynamic)
    for (int index = 0; index < count; index++) {
        wv_error cause;
        task own = {work, context, wording, index, omp_get_thread_num()};
        if (!failed && !wv_stage_run(run_task, &own, &cause) && !atomic_exchange(&failed, true) &&
            error)
            *error = cause;
    }
    return !failed;
}
