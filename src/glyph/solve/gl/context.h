/* An OpenGL 4.3 core context through EGL, with no display and no window. */
#pragma once

#include "core/base/error.h"

#include <glad/gl.h>

typedef struct wv_gl_context {
    GladGLContext gl;
    void *display, *context;
    struct {
        void *display, *context, *draw, *read;
        unsigned api;
    } previous; /* the caller's, while ours is current */
    char name[128];
    char complaint[256]; /* the driver's first debug message of a fault */
} wv_gl_context;

/* On success the context is current, as after wv_gl_enter(). It must not move in memory. */
bool wv_gl_context_create(wv_gl_context *context, bool hardware_only, wv_error *error);
void wv_gl_context_destroy(wv_gl_context *context);

/* GL calls go between these two. Leaving makes the caller's own context current again. */
bool wv_gl_enter(wv_gl_context *context, wv_error *error);
void wv_gl_leave(wv_gl_context *context);

/* Fails if GL has had an error since the last check, or its debug output has named a fault. */
bool wv_gl_check(wv_gl_context *context, wv_error *error);
