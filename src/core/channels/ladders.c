#include "core/channels/ladders.h"

#define MOST_FULL_STEPS 4 /* a table with more levels gets smaller steps, unless there is room */
#define MOST_WIDE_STEPS 2 /* with more, the highest waves would be needles */

static double share_of(int level, int count)
{
    return count > 1 ? level / (count - 1.0) : 0.5;
}

void wv_ladder_values(const wv_medium *medium, wv_channel channel, double size, int count,
                      double *values)
{
    const wv_channel_traits *traits = &wv_channels[channel];
    const wv_ladder *own = &traits->ladder;
    if (own->step == 0.0) {
        for (int level = 0; level < count; level++)
            values[level] =
                traits->ends[0] + share_of(level, count) * (traits->ends[1] - traits->ends[0]);
        return;
    }
    double least = own->least * wv_medium_grain(medium), room = own->most * size / least;
    double span = wv_min(pow(own->step, count - 1), wv_max(room, pow(own->step, MOST_FULL_STEPS)));
    span =
        wv_max(span, wv_min(room, pow(own->widest_step, wv_min_int(count - 1, MOST_WIDE_STEPS))));
    /* Midway in the room that there is. Where there is none, being seen goes first. */
    double lowest = least * sqrt(wv_max(1.0, room / span));
    for (int level = 0; level < count; level++) {
        double share = share_of(level, count);
        values[level] = lowest * pow(span, traits->unit == WV_PERIOD ? 1.0 - share : share);
    }
}
