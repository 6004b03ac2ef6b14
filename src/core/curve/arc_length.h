/* A table between arc length and position along a B-spline's Bézier form: the lookup table of
 * Presnov and Kolb, section 4.2.1, from which knots are placed at equal distances. */
#pragma once

#include "core/curve/bspline.h"

typedef struct wv_arc_table {
    wv_curve curve;
    wv_double_list positions, arcs; /* both rising */
    double length;
    wv_vec2 *points, *midways; /* at each entry, and halfway along to the next */
    /* To find an arc length at once: for each of as many even bins as there are entries, and for
     * one more, the last entry that lies in an earlier bin, or 0. */
    int *bins;
    double bins_per_length;
} wv_arc_table;

/* Entries are at most about `spacing` apart. */
void wv_arc_table_build(wv_arena *arena, const wv_bspline *spline, double spacing,
                        wv_arc_table *out);
void wv_arc_table_of_curve(wv_arena *arena, const wv_curve *curve, double spacing,
                           wv_arc_table *out);

/* `arc` on a closed path of this length. */
static inline double wv_wrap_arc(double arc, double length)
{
    if (arc >= 0.0 && arc < length)
        return arc;
    double wrapped = arc - length * floor(arc / length);
    return wrapped < length ? wrapped : 0.0;
}

/* Reads `to` where `from` has `value`, linearly between the entries of two rising arrays. */
double wv_table_lookup(const double *from, const double *to, int count, double value);

/* The same, given the last entry of `from` that is at most `value`, or 0. */
static inline double wv_lerp_entry(const double *from, const double *to, int count, int i,
                                   double value)
{
    if (i == count - 1 || value <= from[i])
        return to[i];
    return to[i] + (to[i + 1] - to[i]) * (value - from[i]) / (from[i + 1] - from[i]);
}

static inline int wv_arc_bin(const wv_arc_table *table, double arc)
{
    return (int)wv_clamp(arc * table->bins_per_length, 0.0, table->arcs.count - 1);
}

static inline double wv_arc_to_position(const wv_arc_table *table, double arc)
{
    const int *ends = table->bins + wv_arc_bin(table, arc);
    int entry = ends[0] + wv_find_interval(table->arcs.items + ends[0], ends[1] - ends[0] + 1, arc);
    return wv_lerp_entry(table->arcs.items, table->positions.items, table->arcs.count, entry, arc);
}
static inline double wv_position_to_arc(const wv_arc_table *table, double position)
{
    return wv_table_lookup(table->positions.items, table->arcs.items, table->arcs.count, position);
}
static inline wv_vec2 wv_arc_point(const wv_arc_table *table, double arc)
{
    return wv_curve_at(&table->curve, wv_arc_to_position(table, arc));
}
