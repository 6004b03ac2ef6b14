/* Finds the corners that sampling has rounded off, and puts their tips back. */
#pragma once

#include "core/base/vec2.h"
#include "core/curve/fit_options.h"

typedef struct wv_cornered_path {
    wv_vec2_list points; /* a closed path repeats its first point */
    wv_int_list breaks;  /* indices of the two ends and of the corners between */
    bool is_smooth_loop;
} wv_cornered_path;

void wv_restore_corners(wv_arena *arena, const wv_vec2 *points, int count, wv_fit_options options,
                        wv_cornered_path *out);

typedef struct wv_line {
    wv_vec2 point, direction;
} wv_line;

/* The least-squares line through at least two points, directed from the first to the last. */
wv_line wv_fit_line(const wv_vec2 *points, int count);
