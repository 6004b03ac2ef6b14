#pragma once

#include "core/curve/bezier.h"

/* Sets the handles p[1] and p[2] so that the segment from p[0] to p[3] follows `points`, whose
 * first and last stand for those ends. A direction of travel is a unit vector, or zero for any.
 * May stop once it is within `enough`. Returns the largest distance to a point; or, if that is past
 * an `enough` above 0, some distance that is. */
double wv_fit_cubic(const wv_vec2 *points, int count, wv_vec2 leaving, wv_vec2 arriving,
                    double enough, wv_vec2 p[4]);
