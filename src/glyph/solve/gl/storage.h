/* A system's textures on the GPU. They are kept while the next system has the same size. */
#pragma once

#include "glyph/solve/gl/programs.h"
#include "glyph/solve/system.h"

typedef struct wv_gl_level {
    wv_texture stencils, rhs, values;
} wv_gl_level;

/* The first level has vectors for its black nodes only; its `rhs` is the residual. */
typedef struct wv_gl_storage {
    wv_gl_level levels[WV_MAX_LEVELS];
    wv_texture direction, solution;
    wv_texture parents, nodes, links, children, graph_rhs, graph_values;
    int wrap_bits; /* the graph's textures are 2 to this power wide */
    wv_color *staging;
} wv_gl_storage;

void wv_gl_upload(const GladGLContext *gl, wv_arena *arena, const wv_system *system,
                  wv_gl_storage *storage);
void wv_gl_download(const GladGLContext *gl, wv_arena *arena, const wv_system *system,
                    const wv_gl_storage *storage, wv_solution *out);

void wv_gl_release(const GladGLContext *gl, wv_gl_storage *storage);
