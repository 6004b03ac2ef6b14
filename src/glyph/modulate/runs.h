/* Which stretches of an icon take waves: the long, calm ones, where waves can be read. Corners,
 * tips, heads and doorways lie between them and stay as they are. The choice depends on the icon
 * alone, so every glyph of a family has its waves in the same places. */
#pragma once

#include "glyph/modulate/relief.h"
#include "glyph/modulate/symmetry.h"

typedef enum wv_run_kind {
    WV_RUN_EDGE,   /* of a body: only the silhouette moves */
    WV_RUN_STROKE, /* one side of a stroke or a rim, which moves as a whole */
    WV_RUN_INNER   /* a curve between two colours */
} wv_run_kind;

/* For sawtooth waves, which have a direction. */
typedef enum wv_heading {
    WV_FORWARD,
    WV_BACKWARD,
    WV_TO_THE_MIDDLE /* on a run that is its own mirror image */
} wv_heading;

typedef struct wv_run {
    wv_run_kind kind;
    const wv_arc_table *path;
    int loop;            /* -1 on an inner curve */
    double from, length; /* in arc length; it may pass the end of a closed path */
    bool is_closed;
    int turns; /* that lay a closed run onto itself */
    wv_heading heading;
    bool is_limb;  /* a stroke with nothing behind it, and not a rim */
    bool is_stem;  /* a limb that encloses nothing: a shaft, a handle, a ray */
    double width;  /* of the stroke */
    double beyond; /* the free space past the stroke */
} wv_run;

typedef WV_LIST(wv_run) wv_run_list;

/* What a stretch must be like. Lengths are shares of the icon's extent. */
typedef struct wv_demands {
    double radius, length, gap;
    double thickness;    /* of a body; toward a tip or on a thin part, waves would be lumps */
    double lead;         /* what stays plain beside a corner or a tip */
    bool takes_limbs;    /* strokes, on an icon that also has a body */
    bool takes_features; /* heads, doors */
    bool takes_holes;
    bool takes_any; /* small loops, and strokes that lie on a mirror line */
} wv_demands;

typedef struct wv_run_search {
    const wv_outline *outline;
    const wv_relief *relief;
    const wv_symmetry *symmetry;
} wv_run_search;

/* Appends every stretch that meets the demands and is not yet in `runs`, longest first and each
 * with its symmetric images. */
void wv_find_runs(wv_arena *arena, wv_run_search search, wv_demands demands, wv_run_list *runs);

wv_vec2 wv_run_point(const wv_run *run, double arc);

/* Outward, square to the chord over `reach` either way. */
wv_vec2 wv_run_normal(const wv_run *run, double arc, double reach);
