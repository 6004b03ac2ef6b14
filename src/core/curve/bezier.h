/* Cubic Béziers, each given as a pointer to its four control points. */
#pragma once

#include "core/base/vec2.h"

#define WV_STANDSTILL 1e-24 /* a squared speed that is too low to give a direction */

static inline wv_vec2 wv_bezier_at(const wv_vec2 p[4], double t)
{
    double u = 1.0 - t;
    double w0 = u * u * u, w1 = 3.0 * u * u * t, w2 = 3.0 * u * t * t, w3 = t * t * t;
    return (wv_vec2){w0 * p[0].x + w1 * p[1].x + w2 * p[2].x + w3 * p[3].x,
                     w0 * p[0].y + w1 * p[1].y + w2 * p[2].y + w3 * p[3].y};
}

static inline wv_vec2 wv_bezier_velocity(const wv_vec2 p[4], double t)
{
    double u = 1.0 - t;
    wv_vec2 sum = wv_scale(wv_sub(p[1], p[0]), 3.0 * u * u);
    sum = wv_step(sum, wv_sub(p[2], p[1]), 6.0 * u * t);
    return wv_step(sum, wv_sub(p[3], p[2]), 3.0 * t * t);
}

/* The unit tangent, also where a handle has no length. */
static inline wv_vec2 wv_bezier_direction(const wv_vec2 p[4], double t)
{
    wv_vec2 velocity = wv_bezier_velocity(p, t);
    if (wv_dot(velocity, velocity) < WV_STANDSTILL)
        velocity = t < 0.5 ? wv_sub(p[2], p[0]) : wv_sub(p[3], p[1]);
    if (wv_dot(velocity, velocity) < WV_STANDSTILL)
        velocity = wv_sub(p[3], p[0]);
    return wv_unit(velocity);
}

/* The part from parameter `from` to `to`. An end at 0 or 1 is kept bit for bit. */
void wv_bezier_part(const wv_vec2 p[4], double from, double to, wv_vec2 out[4]);

/* The straight segment a-b at constant speed. */
void wv_bezier_line(wv_vec2 a, wv_vec2 b, wv_vec2 out[4]);

/* How many equal parameter steps keep a polyline within `tolerance` of the curve: a bound. */
double wv_bezier_steps(const wv_vec2 p[4], double tolerance);

/* A bound on how far the curve strays from its chord. */
double wv_bezier_thickness(const wv_vec2 p[4]);

/* Arc length between two parameters, by Gauss-Legendre quadrature. */
double wv_bezier_length(const wv_vec2 p[4], double from, double to);
