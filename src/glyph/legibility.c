#include "glyph/legibility.h"

#include "core/base/remedy.h"

#define FEWEST_PIXELS_A_PERIOD 4.0 /* with fewer it cannot be read */
#define GOOD_PIXELS_A_PERIOD 5.0   /* with these it shows well */
#define FEWEST_TO_READ 2           /* waves or dashes */
#define LEAST_WAVED_SHARE 0.1      /* of the outline's length */
#define FARTHEST_OFF 1.45          /* a factor: past it a value is nearly its neighbour */
#define LEAST_INNER_SHARE 0.03     /* of the icon's area, for an inner colour to show */
#define CLIPPING_SLACK 0.003       /* of the canvas: a curve may pass its edge by this much */

double wv_resolution_for(double period, bool barely)
{
    return (barely ? FEWEST_PIXELS_A_PERIOD : GOOD_PIXELS_A_PERIOD) / period;
}

static void check_resolution(const char *name, double period, double pixels_per_mm,
                             wv_warnings *warnings)
{
    if (pixels_per_mm > 0.0 && period * pixels_per_mm < FEWEST_PIXELS_A_PERIOD)
        wv_warn(
            warnings, "a %s of %.3g mm is only %.1f pixels at this resolution, too few to read; %s",
            name, period, period * pixels_per_mm,
            WV_REMEDY_WITH(
                WV_RAISE_RESOLUTION,
                wv_format_fixed(ceil(WV_MM_PER_INCH * FEWEST_PIXELS_A_PERIOD / period), 0).text));
}

static bool is_clipped(const wv_curve_set *curves)
{
    wv_box canvas = wv_box_grown((wv_box){{0, 0}, {curves->width, curves->height}},
                                 CLIPPING_SLACK * wv_max(curves->width, curves->height));
    for (const wv_curve *curve = curves->curves.items; curve != WV_END(curves->curves); curve++)
        for (int segment = 0; segment < curve->segments; segment++)
            if (!wv_boxes_meet(canvas, wv_box_of(wv_curve_segment(curve, segment), 1)))
                return true;
    return false;
}

static bool is_off(double delivered, double asked)
{
    return delivered * FARTHEST_OFF < asked || delivered > FARTHEST_OFF * asked;
}

/* These name no length, so that a page says each once for all its levels. */
static void check_waves(const wv_variables *v, const wv_glyph *glyph, wv_warnings *warnings)
{
    const wv_delivery *got = &glyph->delivery;
    if (got->waves < FEWEST_TO_READ || got->waved_share < LEAST_WAVED_SHARE)
        wv_warn(warnings,
                "this icon has too little calm outline for its waves, so neighbouring "
                "levels would look alike; %s",
                WV_REMEDY(WV_CALMER_ICON));
    else if (is_off(got->amplitude, v->amplitude))
        wv_warn(warnings,
                "this icon has no room for the waves' full height, so neighbouring "
                "amplitude levels would look alike; %s",
                WV_REMEDY(WV_CALMER_ICON));
    else if (is_off(got->period, v->period))
        wv_warn(warnings,
                "this icon's sides do not fit the waves' length, so neighbouring "
                "frequency levels would look alike; %s",
                WV_REMEDY(WV_CALMER_ICON));
    if (is_clipped(&glyph->curves))
        wv_warn(warnings, "the waves are cut off at the picture's edge; %s",
                WV_REMEDY_WITH(WV_SET_PADDING, wv_format_digits(2.0 * v->amplitude, 3).text));
}

void wv_check_legibility(const wv_variables *variables, const wv_glyph *glyph, double pixels_per_mm,
                         wv_warnings *warnings)
{
    const wv_variables *v = variables;
    const wv_delivery *got = &glyph->delivery;
    if (v->amplitude > 0.0) {
        check_resolution(wv_channels[WV_CHANNEL_FREQUENCY].noun, v->period, pixels_per_mm,
                         warnings);
        check_waves(v, glyph, warnings);
    }
    if (v->color_amplitude > 0.0) {
        check_resolution(wv_channels[WV_CHANNEL_COLOR_FREQUENCY].noun, v->color_period,
                         pixels_per_mm, warnings);
        if (got->dashes < FEWEST_TO_READ || is_off(got->color_period, v->color_period))
            wv_warn(warnings,
                    "this icon's sides do not fit the dashes' length, so neighbouring "
                    "color-frequency levels would look alike; %s",
                    WV_REMEDY(WV_CALMER_ICON));
    }
    if (v->has_inner_color && got->inner_share < LEAST_INNER_SHARE)
        wv_warn(warnings,
                "the margin leaves hardly any inside of this icon to show the inner "
                "colour; use a fuller icon, %s, or a narrower margin",
                WV_REMEDY(WV_ENLARGE_GLYPH));
}
