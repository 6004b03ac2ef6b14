#include "core/channels/ladders.h"

/* The dashes' contrast, in hundreds of CIE L*: even steps from plainly seen to what every colour
 * has room for. */
#define FAINTEST_CONTRAST 0.16
#define STRONGEST_CONTRAST 0.61

#define MOST_FULL_STEPS 4 /* a table with more levels gets smaller steps, unless there is room */
#define MOST_WIDE_STEPS 2 /* with more, the highest waves would be needles */

/* The eye compares lengths by their ratio, so each level is a fixed multiple of the one before. */
typedef struct ladder {
    double least; /* in grains: below this it is not seen */
    double most;  /* of the glyph's size: above this it disfigures the icon */
    double step;
    double widest_step; /* where there is room; waves' heights are the hardest to tell apart */
    bool falls;         /* a higher frequency is a shorter period */
} ladder;

static const ladder ladders[WV_CHANNEL_COUNT] = {
    [WV_CHANNEL_AMPLITUDE] = {0.66, 0.03, 1.6, 2.0},
    [WV_CHANNEL_FREQUENCY] = {4.6, 0.2, 1.6, 1.6, true},
    [WV_CHANNEL_COLOR_FREQUENCY] = {8.4, 0.39, 1.66, 1.66, true},
    [WV_CHANNEL_MARGIN] = {2.5, 0.1, 1.6, 1.6}};

void wv_ladder_values(const wv_medium *medium, wv_channel channel, double size, int count,
                      double *values)
{
    const ladder *own = &ladders[channel];
    double least = own->least * wv_medium_grain(medium), room = own->most * size / least;
    double span = wv_min(pow(own->step, count - 1), wv_max(room, pow(own->step, MOST_FULL_STEPS)));
    span =
        wv_max(span, wv_min(room, pow(own->widest_step, wv_min_int(count - 1, MOST_WIDE_STEPS))));
    /* Midway in the room that there is. Where there is none, being seen goes first. */
    double lowest = least * sqrt(wv_max(1.0, room / span));
    for (int level = 0; level < count; level++) {
        double share = count > 1 ? level / (count - 1.0) : 0.5;
        if (channel == WV_CHANNEL_COLOR_AMPLITUDE)
            values[level] = FAINTEST_CONTRAST + share * (STRONGEST_CONTRAST - FAINTEST_CONTRAST);
        else if (own->step > 0.0)
            values[level] = lowest * pow(span, own->falls ? 1.0 - share : share);
    }
}
