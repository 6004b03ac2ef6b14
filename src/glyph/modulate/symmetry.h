/* The turns and mirrors that lay an icon's silhouette onto itself. */
#pragma once

#include "glyph/modulate/outline.h"

typedef struct wv_symmetry {
    wv_vec2 centre;
    int turns;     /* 1 if only a whole turn will do */
    bool is_round; /* any turn will do, so none is counted */
    bool has_mirror;
    double axis; /* the angle of one mirror line */
} wv_symmetry;

/* The motions are numbered from 0, which moves nothing. The mirrors follow the turns. */
static inline int wv_motion_count(const wv_symmetry *symmetry)
{
    return symmetry->turns * (symmetry->has_mirror ? 2 : 1);
}
static inline bool wv_motion_mirrors(const wv_symmetry *symmetry, int motion)
{
    return motion >= symmetry->turns;
}
wv_vec2 wv_motion_apply(const wv_symmetry *symmetry, int motion, wv_vec2 point);

/* Of the whole silhouette; or, if that has none, of its large outer loops, since a window or a
 * speck on one side is no reason for lopsided waves. */
wv_symmetry wv_find_symmetry(const wv_outline *outline);

/* Where a motion takes a place. False if the silhouette does not pass there. */
bool wv_motion_place(const wv_outline *outline, const wv_symmetry *symmetry, int motion,
                     wv_place place, wv_place *out);

/* How many whole periods near `period` go round a closed line that `turns` turns lay onto itself.
 * It keeps as many of them as it can without showing another level. */
int wv_periods_round(double length, double period, int turns);
