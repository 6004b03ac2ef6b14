/* Moves a spline through given points, with the least movement of its control points
 * (Fowler and Bartels 1993): the offsets are B' (B B')^-1 times the misses. This is
 * equation 1 of Presnov and Kolb, section 4.2.1. */
#pragma once

#include "core/curve/bspline.h"

typedef struct wv_constraint {
    wv_basis basis;
    wv_vec2 target;
} wv_constraint;

/* The constraints go in order along the spline, with at most one for each knot, so that their
 * system is a band that wraps round. */
void wv_bspline_displace(wv_arena *arena, wv_bspline *spline, const wv_constraint *constraints,
                         int count);
