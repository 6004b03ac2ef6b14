/* The compute programs, in the shape that suits the device. */
#pragma once

#include "glyph/solve/gl/context.h"

typedef enum wv_program {
#define PROGRAM(name, file, domain, defines) WV_PROGRAM_##name,
#include "shaders/variants.def"
#undef PROGRAM
    WV_PROGRAM_COUNT
} wv_program;

/* What the invocations of a program stand for. */
typedef enum wv_domain {
    WV_OVER_GRID,
    WV_OVER_LIST,
    WV_ONE_GROUP
} wv_domain;

typedef struct wv_group_shape {
    wv_domain domain;
    int width, height; /* in invocations */
    int strip;         /* rows that each of them walks down */
} wv_group_shape;

typedef struct wv_gl_program {
    GLuint id;
    GLint extent, arguments, rows; /* the uniforms' locations */
} wv_gl_program;

/* Strips are for software renderers, unless WAVICON_GL_SHAPE is "plain" or "strips". */
bool wv_gl_walks_strips(const wv_gl_context *context);

wv_group_shape wv_program_shape(wv_program program, bool walks_strips);

/* From the cache if it can. */
bool wv_program_compile(wv_gl_context *context, wv_program program, bool walks_strips,
                        wv_gl_program *out, wv_error *error);
