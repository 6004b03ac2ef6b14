/* A table between arc length and position along a B-spline's Bézier form: the lookup table of
 * Presnov and Kolb, section 4.2.1, from which knots are placed at equal distances. */
#pragma once

#include "core/curve/bspline.h"

typedef struct wv_arc_table {
    wv_curve curve;
    wv_double_list positions, arcs; /* both rising */
    double length;
} wv_arc_table;

/* Entries are at most about `spacing` apart. */
void wv_arc_table_build(wv_arena *arena, const wv_bspline *spline, double spacing,
                        wv_arc_table *out);
void wv_arc_table_of_curve(wv_arena *arena, const wv_curve *curve, double spacing,
                           wv_arc_table *out);

/* `arc` on a closed path of this length. */
static inline double wv_wrap_arc(double arc, double length)
{
    double wrapped = arc - length * floor(arc / length);
    return wrapped < length ? wrapped : 0.0;
}

/* Reads `to` where `from` has `value`, linearly between the entries of two rising arrays. */
double wv_table_lookup(const double *from, const double *to, int count, double value);

static inline double wv_arc_to_position(const wv_arc_table *table, double arc)
{
    return wv_table_lookup(table->arcs.items, table->positions.items, table->arcs.count, arc);
}
static inline double wv_position_to_arc(const wv_arc_table *table, double position)
{
    return wv_table_lookup(table->positions.items, table->arcs.items, table->arcs.count, position);
}
static inline wv_vec2 wv_arc_point(const wv_arc_table *table, double arc)
{
    return wv_curve_at(&table->curve, wv_arc_to_position(table, arc));
}
