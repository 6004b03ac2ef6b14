/* Moves a spline through given points, with the least movement of its control points
 * (Fowler and Bartels 1993): the offsets are B' (B B')^-1 times the misses. This is
 * equation 1 of Presnov and Kolb, section 4.2.1. */
#pragma once

#include "core/curve/bspline.h"

/* The places on a spline that are to be moved, and the factor of their B B'. It serves any
 * control points and targets. */
typedef struct wv_constraints {
    const wv_basis *bases;
    int count;
    double **factor;
} wv_constraints;

/* The places go in order along the spline, with at most one for each knot, so that their system
 * is a band that wraps round. */
void wv_constraints_build(wv_arena *arena, const wv_basis *bases, int count, wv_constraints *out);

/* This one spoils `targets`, of which each constraint has one. */
void wv_bspline_displace(wv_bspline *spline, const wv_constraints *constraints, wv_vec2 *targets);
