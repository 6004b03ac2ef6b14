#include "core/curve/arc_length.h"

#include <assert.h>

/* Table entries for one segment. */
#define FEWEST_STEPS 8.0 /* the speed varies along a short one too */
#define MOST_STEPS 512.0 /* bounds the table */

void wv_arc_table_build(wv_arena *arena, const wv_bspline *spline, double spacing,
                        wv_arc_table *out)
{
    wv_curve curve;
    wv_double_list parameters;
    wv_bspline_to_curve(arena, spline, &curve, &parameters);
    wv_arc_table_of_curve(arena, &curve, spacing, out);
}

static void fill_bins(wv_arena *arena, wv_arc_table *table)
{
    int count = table->arcs.count;
    table->bins = WV_NEW(arena, int, count + 1);
    table->bins_per_length = table->length > 0.0 ? count / table->length : 0.0;
    for (int bin = 1, entry = 0; bin <= count; bin++) {
        while (entry + 1 < count && wv_arc_bin(table, table->arcs.items[entry + 1]) < bin)
            entry++;
        table->bins[bin] = entry;
    }
}

static void fill_points(wv_arena *arena, wv_arc_table *table)
{
    const double *arcs = table->arcs.items;
    table->points = WV_NEW(arena, wv_vec2, table->arcs.count);
    table->midways = WV_NEW(arena, wv_vec2, table->arcs.count - 1);
    for (int i = 0; i < table->arcs.count; i++)
        table->points[i] = wv_curve_at(&table->curve, table->positions.items[i]);
    for (int i = 0; i + 1 < table->arcs.count; i++)
        table->midways[i] = wv_arc_point(table, 0.5 * (arcs[i] + arcs[i + 1]));
}

void wv_arc_table_of_curve(wv_arena *arena, const wv_curve *curve, double spacing,
                           wv_arc_table *out)
{
    *out = (wv_arc_table){.curve = *curve};
    WV_PUSH(arena, &out->positions, 0.0);
    WV_PUSH(arena, &out->arcs, 0.0);
    for (int segment = 0; segment < out->curve.segments; segment++) {
        const wv_vec2 *p = wv_curve_segment(&out->curve, segment);
        int steps =
            (int)wv_clamp(wv_bezier_length(p, 0.0, 1.0) / spacing, FEWEST_STEPS, MOST_STEPS);
        for (int i = 1; i <= steps; i++) {
            out->length += wv_bezier_length(p, (i - 1.0) / steps, (double)i / steps);
            WV_PUSH(arena, &out->positions, segment + (double)i / steps);
            WV_PUSH(arena, &out->arcs, out->length);
        }
    }
    fill_bins(arena, out);
    fill_points(arena, out);
}

double wv_table_lookup(const double *from, const double *to, int count, double value)
{
    assert(count > 0);
    return wv_lerp_entry(from, to, count, wv_find_interval(from, count, value), value);
}
