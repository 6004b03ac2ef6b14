/* Where a wave may go. Each point of a run moves along a rib; ribs are kept short enough not to
 * meet, so whatever swings within them crosses nothing. Where one side has no room, the wave's
 * mid-line moves to the other, and the wave keeps its height. A rib's length comes from the
 * distance-transform check of Presnov and Kolb (section 4.2.1, "Amplitude", and figure 4), who
 * test only the outermost points and lower those that fail. */
#pragma once

#include "glyph/modulate/runs.h"

/* What is carried along may be pushed by this share of the distance over which the push fades. At
 * two thirds it would fold. */
#define WV_FADING 0.55

/* Indices of a rib's pairs; !side is the other one. */
enum {
    WV_OUTWARD,
    WV_INWARD
};

typedef struct wv_rib {
    wv_vec2 foot, direction; /* outward */
    double reach[2]; /* to the middle of the gap or the body; for a stroke, from its far side */
    double room[2];  /* what the wave may use of that */
    double middle, height; /* the wave's mid-line, outward, and its amplitude */
} wv_rib;

/* Evenly spaced. Open ones have a rib at each end; closed ones do not repeat the first. */
typedef struct wv_ribs {
    wv_rib *items;
    int count;
    bool is_closed;
    double spacing, amplitude;
    double width; /* of the stroke that moves with the wave */
    double lift;  /* where the mid-line would like to be */
    double longest_reach;
    /* To find the nearest rib: the middle foot of every so many, and how far theirs lie from it. */
    wv_vec2_list landmarks;
    int ribs_a_landmark;
    double landmark_radius;
} wv_ribs;

/* Measures the room for waves of this amplitude on a part of a run. */
void wv_ribs_measure(wv_arena *arena, const wv_outline *outline, const wv_run *run, double from,
                     double length, double amplitude, wv_ribs *out);

/* Sets each rib's middle and height from its room. */
void wv_ribs_fit_wave(wv_ribs *ribs);

/* Where waves have changed: in these boxes, or everywhere. */
typedef struct wv_changes {
    WV_LIST(wv_box) boxes;
    bool are_everywhere;
} wv_changes;

static inline bool wv_changes_meet(const wv_changes *changes, wv_box box)
{
    for (int i = 0; i < changes->boxes.count; i++)
        if (wv_boxes_meet(changes->boxes.items[i], box))
            return true;
    return changes->are_everywhere;
}

/* Fits the wave again, and adds where that may move any point. */
void wv_ribs_refit_wave(wv_arena *arena, wv_ribs *ribs, wv_changes *changes);

/* Cuts the room on one side to `share` of what the wave now takes, within `radius` of `along`. */
void wv_ribs_restrict(wv_ribs *ribs, int side, double along, double radius, double share);

/* Between ribs; the room is not set. */
wv_rib wv_rib_at(const wv_ribs *ribs, double along);

wv_box wv_ribs_box(const wv_ribs *ribs);

/* How far along the nearest rib stands. */
double wv_ribs_nearest(const wv_ribs *ribs, wv_vec2 point);

/* Finds the rib through a point. False if the point lies past an end, and perhaps if it lies deeper
 * than `deepest`, on either side. */
bool wv_ribs_locate(const wv_ribs *ribs, wv_vec2 point, double deepest, double *along);
