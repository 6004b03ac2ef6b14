/* Refits a loop on new knots, by least-squares progressive iterative approximation with an
 * energy term (ELSPIA; He, Ou, Yan and Lee 2015).
 *
 * This is step 3 of the arc-length parametrization in Presnov and Kolb, section 4.2.1. Their step 2
 * gets the first control points by knot insertion; ours lie on the target at the Greville
 * abscissae, so the new knots may be fewer than the old. */
#pragma once

#include "core/curve/arc_length.h"

/* `spline` comes with knots in arc length along `target`, and gets control points. Knots are
 * added where it would stray by more than `tolerance`. `stretching` weighs the energy against
 * the distance; it is a length, and shrinks a circle of radius r by about stretching^2 / r. */
void wv_elspia_fit(wv_arena *arena, const wv_arc_table *target, double tolerance, double stretching,
                   wv_bspline *spline);
