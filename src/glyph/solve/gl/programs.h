/* The compute programs, and the one place that dispatches them and sets their barriers. */
#pragma once

#include "glyph/solve/gl/context.h"

typedef enum wv_program {
#define PROGRAM(name, file, defines) WV_PROGRAM_##name,
#include "shaders/variants.def"
#undef PROGRAM
    WV_PROGRAM_COUNT
} wv_program;

/* As in the shaders. */
#define WV_GROUP_SIZE 64   /* invocations in a work group */
#define WV_TAIL_NODES 1000 /* of the last levels, which one group holds in shared memory */

typedef struct wv_gl_program {
    GLuint id;
    bool has_uniform[4]; /* a compiler drops those that its variant does not use */
} wv_gl_program;

typedef struct wv_texture {
    GLuint id;
    GLenum format;
    int width, height;
} wv_texture;

/* The fields that shaders/common.glsl declares as uniforms keep their names. */
typedef struct wv_dispatch {
    wv_program program;
    const wv_texture *images[6]; /* by binding */
    int extent[2], strip, arguments[4], wrap_bits;
    int groups[2];
    const int *levels; /* the tail's: four numbers for each of arguments[0] levels */
} wv_dispatch;

bool wv_programs_compile(wv_gl_context *context, wv_gl_program programs[WV_PROGRAM_COUNT],
                         wv_error *error);

/* Whatever it writes is visible to any later dispatch, read-back or upload. */
void wv_gl_dispatch(const GladGLContext *gl, const wv_gl_program *programs,
                    const wv_dispatch *dispatch);
