#include "core/curve/bezier.h"

void wv_bezier_part(const wv_vec2 p[4], double from, double to, wv_vec2 out[4])
{
    wv_vec2 start = wv_bezier_at(p, from), end = wv_bezier_at(p, to);
    wv_vec2 leaving = wv_bezier_velocity(p, from), arriving = wv_bezier_velocity(p, to);
    out[0] = start;
    out[1] = wv_step(start, leaving, (to - from) / 3.0);
    out[2] = wv_step(end, arriving, (from - to) / 3.0);
    out[3] = end;
}

void wv_bezier_line(wv_vec2 a, wv_vec2 b, wv_vec2 out[4])
{
    out[0] = a;
    out[1] = wv_lerp(a, b, 1.0 / 3.0);
    out[2] = wv_lerp(a, b, 2.0 / 3.0);
    out[3] = b;
}

double wv_bezier_steps(const wv_vec2 p[4], double tolerance)
{
    /* A chord over a step h strays at most h^2/8 * max|C''|, and C'' is linear. */
    wv_vec2 first = wv_add(wv_step(p[0], p[1], -2.0), p[2]);
    wv_vec2 second = wv_add(wv_step(p[1], p[2], -2.0), p[3]);
    double bend = 6.0 * sqrt(wv_max(wv_dot(first, first), wv_dot(second, second)));
    return wv_max(1.0, ceil(sqrt(bend / (8.0 * tolerance))));
}

double wv_bezier_thickness(const wv_vec2 p[4])
{
    /* The two handles together never weigh more than 3/4. */
    return 0.75 *
           wv_max(wv_segment_distance(p[1], p[0], p[3]), wv_segment_distance(p[2], p[0], p[3]));
}

double wv_bezier_length(const wv_vec2 p[4], double from, double to)
{
    const double node = 0.7745966692414834; /* sqrt(3/5), of the three-point Gauss-Legendre rule */
    double middle = 0.5 * (from + to), half = 0.5 * (to - from);
    return half / 9.0 *
           (5.0 * wv_length(wv_bezier_velocity(p, middle - half * node)) +
            8.0 * wv_length(wv_bezier_velocity(p, middle)) +
            5.0 * wv_length(wv_bezier_velocity(p, middle + half * node)));
}
