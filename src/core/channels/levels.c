/* Quantization (Presnov and Kolb, section 5.2): levels lie evenly on Stevens's power law, at least
 * a step apart. Their transfer to other sizes is section 5.3; the paper's factors are for chosen
 * sizes, and we interpolate between the table's two. */
#include "core/channels/levels.h"

#include "core/base/remedy.h"
#include "core/base/text.h"
#include "core/channels/ladders.h"

#include <assert.h>

#define MOST_SHAPE_FACTOR 2.0 /* by which matching a shape to the sine may change a value */
#define LEAST_SHAPE_FACTOR (1.0 / MOST_SHAPE_FACTOR)

/* The value of the first (0) or last (1) level below the reference size. */
static double end_value(const wv_level_table *table, const wv_law *law, int end, double size)
{
    if (law->small_factors[end] == 0.0)
        return law->values[end];
    double small = law->values[end] * law->small_factors[end];
    if (size >= table->small_size)
        return small + (law->values[end] - small) * (size - table->small_size) /
                           (table->reference_size - table->small_size);
    /* Smaller still, the fine end would vanish: it stays, and the coarse end closes in on it. */
    double other = law->values[1 - end] * law->small_factors[1 - end];
    return small < other ? small : wv_max(other, small * size / table->small_size);
}

static int quantize(const wv_level_table *table, const wv_law *law, double size, double *values)
{
    assert(law->most_levels >= 1 && law->most_levels <= WV_MAX_LEVEL_COUNT);
    double gain = law->perceived_range /
                  (pow(law->units[1], law->exponent) - pow(law->units[0], law->exponent));
    double enlargement =
        law->small_factors[0] > 0.0 ? wv_max(1.0, size / table->reference_size) : 1.0;
    double perceived[2];
    for (int end = 0; end < 2; end++) {
        double value = end_value(table, law, end, wv_min(size, table->reference_size));
        perceived[end] = gain * pow(wv_max(0.0, wv_law_units(law, value)), law->exponent);
    }
    int count = (int)wv_clamp(floor((perceived[1] - perceived[0]) / law->step + WV_TINY) + 1.0, 1.0,
                              law->most_levels);
    for (int level = 0; level < count; level++) {
        double share = count > 1 ? level / (count - 1.0) : 0.5;
        double units =
            pow((perceived[0] + share * (perceived[1] - perceived[0])) / gain, 1.0 / law->exponent);
        values[level] = enlargement * wv_law_value(law, units);
    }
    return count;
}

void wv_levels_resize(wv_levels *levels, double size)
{
    levels->size = size;
    for (int channel = 0; channel < WV_CHANNEL_COUNT; channel++)
        wv_ladder_values(levels->medium, (wv_channel)channel, size, levels->counts[channel],
                         levels->values[channel]);
}

void wv_levels_at(const wv_level_table *table, const wv_medium *medium, double size, wv_levels *out)
{
    *out = (wv_levels){.table = *table, .medium = medium, .size = size};
    for (int channel = 0; channel < WV_CHANNEL_COUNT; channel++) {
        const wv_law *law = &table->laws[channel];
        bool is_surveyed = wv_channels[channel].is_surveyed;
        int count = out->counts[channel] =
            is_surveyed ? quantize(table, law, size, out->values[channel]) : law->most_levels;
        /* The survey says nothing of a channel that it lacks, so there a printed page stands in. */
        if (medium != &wv_survey || !is_surveyed)
            wv_ladder_values(medium != &wv_survey ? medium : &wv_print, channel, size, count,
                             out->values[channel]);
    }
}

double wv_level_value(const wv_levels *levels, wv_channel channel, double level)
{
    const double *values = levels->values[channel];
    int last = levels->counts[channel] - 1, below = wv_clamp_int((int)level - 1, 0, last);
    assert(last >= 0);
    return below == last
               ? values[last]
               : values[below] + (level - 1.0 - below) * (values[below + 1] - values[below]);
}

/* The shape-dependent calibration of section 5.2. */
double wv_match_shape(const wv_levels *levels, wv_channel channel, wv_shape shape, double value)
{
    const wv_law *law = &levels->table.laws[channel];
    const double *match = law->matches[shape],
                 enlargement = wv_max(1.0, levels->size / levels->table.reference_size);
    if (match[0] <= 0.0 || levels->medium != &wv_survey)
        return value;
    /* The line was measured within the range, and past its ends could reach 0. */
    return wv_clamp(
        enlargement *
            wv_law_value(law, match[0] * wv_law_units(law, value / enlargement) + match[1]),
        LEAST_SHAPE_FACTOR * value, MOST_SHAPE_FACTOR * value);
}

wv_color wv_inner_color(const wv_levels *levels, double t)
{
    const wv_level_table *table = &levels->table;

    double chroma = table->chroma[0] + t * (table->chroma[1] - table->chroma[0]);
    double hue = (table->hue[0] + t * (table->hue[1] - table->hue[0])) * WV_PI / 180.0;
    double lightness = table->lightness[0] + t * (table->lightness[1] - table->lightness[0]);
    return wv_color_from_oklab(
        (wv_color){(float)lightness, (float)(chroma * cos(hue)), (float)(chroma * sin(hue)), 1.0F});
}

bool wv_levels_require(const wv_levels *levels, wv_channel channel, int count, wv_error *error)
{
    int available = levels->counts[channel];
    if (count <= available)
        return true;
    const char *name = wv_channels[channel].name;
    wv_levels larger = *levels;
    for (int size = (int)wv_min(levels->size, levels->table.reference_size) + 1;
         size <= levels->table.reference_size; size++) {
        wv_levels_at(&levels->table, levels->medium, size, &larger);
        if (larger.counts[channel] >= count)
            return WV_FAIL(error, WV_ERROR_ARGUMENT,
                           "%s has %d level%s at %g mm, not %d; ask for fewer, or %s", name,
                           available, available == 1 ? "" : "s", levels->size, count,
                           WV_REMEDY_WITH(WV_SET_SIZE, wv_format_fixed(size, 0).text));
    }
    return WV_FAIL(error, WV_ERROR_ARGUMENT,
                   "%s has %d level%s at %g mm, and no size has %d; ask for fewer", name, available,
                   available == 1 ? "" : "s", levels->size, count);
}
