/* Puts a frame on the window whose context is current. */
#pragma once

#include "apps/view/viewer.h"

#include <glad/gl.h>

typedef struct wv_presenter {
    GladGLContext gl;
    GLuint program, vertices;
    GLuint picture, overlay; /* the first is for a picture that the CPU drew */
} wv_presenter;

/* The context takes its objects with it. */
bool wv_presenter_open(wv_presenter *presenter, GLADloadfunc find_function, wv_error *error);

void wv_presenter_show(const wv_presenter *presenter, const wv_frame *frame);
