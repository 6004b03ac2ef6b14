/* Trying a GPU's driver in a child process, where it may crash or hang without harm. */
#pragma once

#include "glyph/solve/gl/context.h"

typedef enum wv_trial_verdict {
    WV_GPU_UNTRIED,
    WV_GPU_WORKS,
    WV_GPU_IS_ABSENT,
    WV_GPU_FAILS
} wv_trial_verdict;

/* The child starts the driver, compiles every program into the cache, and draws a small picture.
 * Each device is tried once in a process. `cause` says how it failed. */
wv_trial_verdict wv_gl_try(wv_gl_choice choice, wv_error *cause);
