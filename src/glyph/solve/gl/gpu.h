/* All that passes between the host and the device: textures, dispatches and read-backs. It is
 * counted here, and here are the barriers.
 *
 * Only reads report a failure. After one, the calls before the next read do nothing. */
#pragma once

#include "core/base/color.h"
#include "glyph/solve/draw_options.h"
#include "glyph/solve/gl/programs.h"

#define WV_SOLVES 2 /* on the device at once: a picture, and the map of its blur */

/* As in shaders/common.glsl. */
typedef enum wv_solve_state {
    WV_SOLVE_RUNNING,
    WV_SOLVE_AT_LAST_STEP,
    WV_SOLVE_CONVERGED,
    WV_SOLVE_FAILED
} wv_solve_state;

typedef struct wv_progress {
    _Alignas(256) wv_color alpha; /* the most that a driver may ask of a buffer's range */
    wv_color beta, energy, curvature, largest, move, rate;
    int32_t is_solved[WV_CHANNELS];
    float tolerance;
    int32_t iterations, state, dispatches;
} wv_progress;

typedef struct wv_texture {
    GLuint id;
    GLenum format;
    int width, height;
    int layers; /* 0 unless it is an array */
} wv_texture;

#define WV_ALL_LAYERS (-1)
#define WV_MOST_TEXTURES 160 /* enough for every level of both solves */

typedef struct wv_gpu {
    wv_gl_context context;
    bool walks_strips;
    wv_gl_program programs[WV_PROGRAM_COUNT]; /* each is compiled when it is first needed */
    wv_texture *textures[WV_MOST_TEXTURES];   /* all that have memory */
    int texture_count;
    GLuint progress;
    int dispatches_since_reset;
    wv_traffic traffic;
    double waited_seconds; /* for the device */
    bool has_failed;
    wv_error failure;
} wv_gpu;

typedef struct wv_binding {
    const wv_texture *texture;
    int layer;
} wv_binding;

/* The fields that shaders declare as uniforms keep their names. */
typedef struct wv_dispatch {
    wv_program program;
    int extent[2];
    wv_binding images[5];
    int32_t arguments[8];
    const int32_t *rows; /* four numbers each */
    int row_count;
} wv_dispatch;

/* Makes the texture have this size, and keeps it if it has. What it holds is undefined. */
void wv_gpu_reserve(wv_gpu *gpu, wv_texture *texture, GLenum format, int width, int height,
                    int layers);

/* Likewise for at least `count` texels, which wrap into rows. */
void wv_gpu_reserve_list(wv_gpu *gpu, wv_texture *texture, GLenum format, int count);

void wv_gpu_upload_list(wv_gpu *gpu, wv_texture *texture, GLenum format, const void *items,
                        int count);

/* `stride` is in texels. */
void wv_gpu_upload_rows(wv_gpu *gpu, const wv_texture *texture, const void *rows, int stride);

/* Sets every solve to its start. Tolerances are in 8-bit levels. */
void wv_gpu_reset(wv_gpu *gpu, const double tolerances[WV_SOLVES]);

/* Whose progress the dispatches from now on see. */
void wv_gpu_select(wv_gpu *gpu, int solve);

/* Whatever it writes is visible to any later dispatch, read-back or upload. */
void wv_gpu_dispatch(wv_gpu *gpu, const wv_dispatch *dispatch);

/* Hands the device what is queued: drivers reset one that a single batch keeps for seconds. */
void wv_gpu_flush(wv_gpu *gpu);

/* How many work groups that takes. */
void wv_gpu_count_groups(const wv_gpu *gpu, wv_program program, const int extent[2], int groups[2]);

/* Waits for the device. Fails unless it has run every dispatch since the reset. */
bool wv_gpu_read_progress(wv_gpu *gpu, wv_progress out[WV_SOLVES], wv_error *error);

/* A whole texture of RGBA8 pixels or RGBA32F colours. */
bool wv_gpu_read_texture(wv_gpu *gpu, const wv_texture *texture, void *out, wv_error *error);

bool wv_gpu_compile_all(wv_gpu *gpu, wv_error *error);

/* Frees every texture, and forgets a failure. */
void wv_gpu_release(wv_gpu *gpu);

static inline int32_t wv_float_bits(float value)
{
    return (union {
               float value;
               int32_t bits;
           }){value}
        .bits;
}
