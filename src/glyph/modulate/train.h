/* A whole number of waves on one run. On an open run they leave the outline and return to it
 * without a kink, and are alike from either end, so mirrored runs get mirrored waves. The three
 * shapes are those of Presnov and Kolb, section 4.2.1, "Shape"; here each is a profile along the
 * run, and not a rule for moving knot points. */
#pragma once

#include "glyph/modulate/ribs.h"
#include "wavicon.h"

typedef struct wv_train {
    const wv_run *run;
    wv_shape shape;
    int periods; /* 0 once it has been stilled */
    double from, period;
    wv_ribs ribs;
    wv_box box; /* of all that it can move */
} wv_train;

typedef WV_LIST(wv_train) wv_train_list;

/* A train for each run that has room for one. */
void wv_lay_trains(wv_arena *arena, const wv_outline *outline, const wv_run *runs, int count,
                   wv_shape shape, double amplitude, double period, wv_train_list *out);

static inline double wv_train_length(const wv_train *train)
{
    return train->periods * train->period;
}

/* How far along the train an arc length of its path lies. Outside it, that is below 0 or past its
 * length. */
double wv_train_along(const wv_train *train, double arc);

/* How far outward the wave is. At a jump, `within` tells which side is meant: it is a place
 * nearby with no jump between. Only an edge has jumps; a stroke would tear, and gets steep ramps.
 */
double wv_train_offset(const wv_train *train, double along, double within);

/* Rising outward, from -1 to 1, over half a period. */
double wv_train_slope(const wv_train *train, double along);

/* From 0 at the ends of an open train to 1 half a period in. */
double wv_train_presence(const wv_train *train, double along);

/* Where an edge's wave jumps, and where else it is not smooth, as arc lengths along the train. */
void wv_train_breaks(wv_arena *arena, const wv_train *train, wv_double_list *jumps,
                     wv_double_list *kinks);
