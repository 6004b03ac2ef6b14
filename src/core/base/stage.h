/* Running out of memory. An allocation never fails: it leaves the stage that it is part of, and
 * the stage reports the error. So the steps between need no checks, and none of them ever sees half
 * a result.
 *
 * Every way into the code starts a stage: a command, a request, a public function, a thread. So
 * does a callback that allocates, because another library's frames must not be jumped over. What
 * is held outside an arena while allocating is released by WV_DEFER or WV_UNDO. */
#pragma once

#include "core/base/error.h"

#include <pthread.h>
#include <stdlib.h>

/* The result of `work`; or false, with WV_ERROR_MEMORY, if memory ran out in it. */
bool wv_stage_run(bool (*work)(void *context, wv_error *error), void *context, wv_error *error);

/* Runs `count` stages on at most `threads` threads, which are numbered from 0. After a failure no
 * more are started, and the first error is kept. */
bool wv_stage_run_each(bool (*work)(void *context, int index, int thread, wv_error *error),
                       void *context, int count, int threads, wv_error *error);

/* Sets how remedies are worded (see remedy.h), for this stage and those that it starts. */
void wv_stage_word(const char *const *wording);

/* NULL where none is set. */
const char *const *wv_stage_wording(void);

/* Leaves the thread's innermost stage. */
_Noreturn void wv_out_of_memory(void);

/* For memory from elsewhere, as in wv_need(calloc(1, size)). */
static inline void *wv_need(void *memory)
{
    if (!memory)
        wv_out_of_memory();
    return memory;
}

/* Calls release(object) when the block is left, in whatever way. */
#define WV_DEFER(release, object) WV_HOLD(release, object, true, __LINE__)

/* Calls it only if memory runs out within the block: for a result that the caller is to own. */
#define WV_UNDO(release, object) WV_HOLD(release, object, false, __LINE__)

/* Holds a mutex until the block is left. */
#define WV_LOCK(mutex)                                                                             \
    pthread_mutex_lock(mutex);                                                                     \
    WV_DEFER(pthread_mutex_unlock, mutex)

/* Makes `void release(type *)` fit for those two. */
#define WV_RELEASES(release, type)                                                                 \
    typedef type release##_object;                                                                 \
    static inline void release##_held(void *object)                                                \
    {                                                                                              \
        release(object);                                                                           \
    }

WV_RELEASES(free, void)
WV_RELEASES(pthread_mutex_unlock, pthread_mutex_t)

typedef struct wv_held {
    void (*release)(void *object);
    void *object;
    bool always;
    struct wv_held *outer;
} wv_held;

void wv_held_begin(wv_held *held);
void wv_held_end(wv_held *held);

#define WV_HOLD(release, object, always, line) WV_HOLD_AT(release, object, always, line)
#define WV_HOLD_AT(release, object, always, line)                                                  \
    __attribute__((cleanup(wv_held_end)))                                                          \
    wv_held held_##line = {release##_held, (release##_object *){object}, always};                  \
    wv_held_begin(&held_##line)
