/* What modulation needs to know of an icon, worked out once for all its glyphs. Its loops become
 * B-splines with a table of arc lengths, and get a distance transform (Presnov and Kolb,
 * sections 4.1 and 4.2.1). */
#pragma once

#include "core/curve/arc_length.h"
#include "core/curve/distance_field.h"

/* One closed stretch of silhouette, with the transparent side on its left. It is one loop even
 * where several colours, and so several curves, meet it. */
typedef struct wv_loop {
    wv_curve_list curves;
    wv_double_list starts;  /* the arc length at which each curve starts */
    wv_double_list corners; /* arc lengths, rising */
    wv_arc_table table;
    double width; /* twice its area over its length: for a strip, how wide it is */
    bool is_hole;
    bool is_outermost; /* neither a hole nor within one */
    bool is_detail;    /* a small hole or speck, such as a window, which waves would make a blob */
    int first_site, site_count; /* in the distance field, evenly spaced */
} wv_loop;

/* A place on the silhouette. */
typedef struct wv_place {
    int loop;
    double arc;
} wv_place;

/* A curve between two colours. An end on the silhouette names the curve that starts there. */
typedef struct wv_inner_curve {
    wv_curve curve;
    struct {
        int loop, curve; /* loop is -1 for an end inside the icon */
    } ends[2];
} wv_inner_curve;

typedef struct wv_outline {
    double width, height, frame; /* `frame` is the longer side */
    WV_LIST(wv_loop) loops;
    WV_LIST(wv_inner_curve) inner;
    double extent; /* the longer side of what is drawn in it */
    double length, longest_loop;
    wv_distance_field field;
    int *site_loops;
} wv_outline;

/* Leaves no loops if the curves with one transparent side do not join into any, or not all do. */
void wv_outline_build(wv_arena *arena, const wv_curve_set *set, wv_outline *out);

static inline const wv_loop *wv_site_loop(const wv_outline *outline, int site)
{
    return &outline->loops.items[outline->site_loops[site]];
}
static inline bool wv_is_speck(const wv_loop *loop)
{
    return loop->is_detail && loop->is_outermost;
}
static inline double wv_site_spacing(const wv_loop *loop)
{
    return loop->table.length / loop->site_count;
}

/* For any arc length, however many laps away. */
static inline wv_vec2 wv_loop_point(const wv_loop *loop, double arc)
{
    return wv_arc_point(&loop->table, wv_wrap_arc(arc, loop->table.length));
}
static inline double wv_loop_curve_end(const wv_loop *loop, int curve)
{
    return curve + 1 < loop->curves.count ? loop->starts.items[curve + 1] : loop->table.length;
}

/* Negative if the loops enclose the transparent side. */
double wv_outline_area(const wv_outline *outline);

/* Those of `sites`, which stand for the field's own, that are on the outermost loops. */
void wv_outermost_sites(wv_arena *arena, const wv_outline *outline, const wv_site *sites,
                        wv_site_list *out);

wv_place wv_outline_place(const wv_outline *outline, wv_nearest nearest);

/* How many whole periods near `period` go round a loop; 0 for a detail, or if that is fewer
 * than `fewest`, since one or two would only deform a small part. The longest loop always takes
 * at least one. */
int wv_loop_periods(const wv_outline *outline, const wv_loop *loop, double period, int fewest);
