/* An OpenGL 4.3 core context: our own through EGL, which needs no display, or a window's. */
#pragma once

#include "core/base/stage.h"

#include <glad/gl.h>

#define WV_MAX_DEVICES 16 /* of EGL's, that are listed */

/* Which context is wanted. All zero is the first device that works. */
typedef struct wv_gl_choice {
    bool has_device;
    int device;         /* one of those that wv_gl_count_devices() counts, from 0 */
    bool hardware_only; /* a software renderer such as llvmpipe does not count */
    /* If set, it finds the functions of the calling thread's current context, which is borrowed. */
    GLADloadfunc find_function;
} wv_gl_choice;

typedef struct wv_gl_context {
    GladGLContext gl;
    void *display, *context; /* NULL if it is borrowed */
    char name[128], version[128];
    bool is_software;
    char complaint[256]; /* the driver's first debug message of a fault */
} wv_gl_context;

/* Hardware comes first. */
int wv_gl_count_devices(void);

/* The context must not move in memory. */
bool wv_gl_context_create(wv_gl_context *context, wv_gl_choice choice, wv_error *error);
void wv_gl_context_destroy(wv_gl_context *context);

/* GL calls. They run as a stage on a thread of their own, so the caller's context, be it GLX's or
 * EGL's, stays current and untouched, and the caller can work meanwhile. */
typedef struct wv_gl_task {
    wv_gl_context *context;
    bool (*work)(void *argument, wv_error *error);
    void *argument;
    /* The rest starts as zero. */
    const char *const *wording;
    pthread_t thread;
    bool has_thread, ok;
    double seconds;        /* that the work took */
    double waited_seconds; /* by the caller, for that work */
    wv_error error;
} wv_gl_task;

/* One at a time for each context. With a borrowed one the work is done at once. */
void wv_gl_task_begin(wv_gl_task *task);

/* Waits for the work. `error` may be NULL, and calling again is harmless. */
bool wv_gl_task_end(wv_gl_task *task, wv_error *error);

static inline void wv_gl_task_abandon(wv_gl_task *task)
{
    wv_gl_task_end(task, NULL);
}
WV_RELEASES(wv_gl_task_abandon, wv_gl_task)

/* Fails if GL has had an error since the last check, or its debug output has named a fault. */
bool wv_gl_check(wv_gl_context *context, wv_error *error);
