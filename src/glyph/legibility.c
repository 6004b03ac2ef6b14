#include "glyph/legibility.h"

#define FEWEST_PIXELS_A_PERIOD 4.0
#define GOOD_PIXELS_A_PERIOD 5.0
#define LEAST_WAVE_SHARE 0.25
#define LEAST_INNER_SHARE 0.03

double wv_resolution_for(double period, bool barely)
{
    return (barely ? FEWEST_PIXELS_A_PERIOD : GOOD_PIXELS_A_PERIOD) / period;
}

static void check_resolution(const char *name, double period, double pixels_per_mm,
                             wv_warnings *warnings)
{
    if (pixels_per_mm > 0.0 && period * pixels_per_mm < FEWEST_PIXELS_A_PERIOD)
        wv_warn(warnings,
                "a %s of %.3g mm is only %.1f pixels at this resolution, too few to read; use "
                "--dpi %.0f or more",
                name, period, period * pixels_per_mm, ceil(25.4 * FEWEST_PIXELS_A_PERIOD / period));
}

/* A loop takes a whole number of periods, and on a short one two levels can round to the same. */
static void check_rounding(const wv_icon *icon, const wv_levels *levels, wv_channel channel,
                           double period, wv_warnings *warnings)
{
    double longest = icon->outline.longest_loop * levels->size / icon->outline.frame;
    for (int level = 1; level < levels->counts[channel]; level++) {
        const double *pair = &levels->values[channel][level - 1];
        double count = wv_max(1.0, round(longest / pair[1]));
        if (period <= pair[0] && period >= pair[1] &&
            count == wv_max(1.0, round(longest / pair[0])))
            wv_warn(warnings,
                    "%s levels %d and %d would look alike, because this icon's outlines are short; "
                    "use a larger --size, or an icon with one long outline",
                    wv_channel_names[channel], level, level + 1);
    }
}

static bool is_clipped(const wv_curve_set *curves)
{
    wv_box canvas = wv_box_grown((wv_box){{0, 0}, {curves->width, curves->height}},
                                 0.003 * wv_max(curves->width, curves->height));
    for (const wv_curve *curve = curves->curves.items; curve != WV_END(curves->curves); curve++)
        for (int segment = 0; segment < curve->segments; segment++)
            if (!wv_boxes_meet(canvas, wv_box_of(wv_curve_segment(curve, segment), 1)))
                return true;
    return false;
}

void wv_check_legibility(const wv_icon *icon, const wv_levels *levels,
                         const wv_variables *variables, const wv_glyph *glyph, double pixels_per_mm,
                         wv_warnings *warnings)
{
    const wv_variables *v = variables;
    const wv_delivery *delivery = &glyph->delivery;
    if (v->amplitude > 0.0) {
        check_resolution("period", v->period, pixels_per_mm, warnings);
        check_rounding(icon, levels, WV_CHANNEL_FREQUENCY, v->period, warnings);
        if (delivery->amplitude < 0.75 * v->amplitude)
            wv_warn(warnings,
                    "less than a quarter of this icon's outline has room for waves of %.3g mm, so "
                    "neighbouring amplitude levels "
                    "would look alike; use a larger --size, a shorter period, or an icon with more "
                    "open outline",
                    v->amplitude);
        if (is_clipped(&glyph->curves))
            wv_warn(warnings, "the waves are cut off at the picture's edge; use --padding %.3g",
                    2.0 * v->amplitude);
    }
    if (v->color_amplitude > 0.0) {
        check_resolution("colour period", v->color_period, pixels_per_mm, warnings);
        check_rounding(icon, levels, WV_CHANNEL_COLOR_FREQUENCY, v->color_period, warnings);
    }
    if (v->has_inner_color && delivery->inner_share < LEAST_INNER_SHARE)
        wv_warn(warnings,
                "a margin of %.3g mm leaves hardly any inside of this icon to show the inner "
                "colour; use a narrower margin, a larger --size, or a fuller icon",
                v->margin);
}
