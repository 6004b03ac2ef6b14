/* The quantization table: for each variable, the steps that people can tell apart (Presnov and
 * Kolb, section 5.2, Tables 1 and 2). docs/levels.md explains the model and the file. */
#pragma once

#include "core/base/color.h"
#include "core/channels/channel.h"

#define WV_MAX_LEVEL_COUNT 32

/* Perceived magnitude is a * x^exponent + c, over units x that are linear in the value. */
typedef struct wv_law {
    double values[2], units[2]; /* at the first level and the last, at the reference size */
    double step, exponent, perceived_range;
    double small_factors[2]; /* of the values, at the small size; 0 if size does not matter */
    int most_levels;
    double matches[WV_SHAPE_COUNT][2]; /* k and l: a shape looks like the sine of x at k * x + l */
} wv_law;

static inline double wv_law_value(const wv_law *law, double units)
{
    return law->values[0] + (units - law->units[0]) * (law->values[1] - law->values[0]) /
                                (law->units[1] - law->units[0]);
}

static inline double wv_law_units(const wv_law *law, double value)
{
    return law->units[0] + (value - law->values[0]) * (law->units[1] - law->units[0]) /
                               (law->values[1] - law->values[0]);
}

typedef struct wv_level_table {
    double reference_size, small_size;
    wv_law laws[WV_CHANNEL_COUNT];          /* those not surveyed have only `most_levels` */
    double lightness[2], chroma[2], hue[2]; /* the ends of the inner colours' ramp, in Oklab */
} wv_level_table;
