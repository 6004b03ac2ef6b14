#include "glyph/alike.h"

#include "core/base/remedy.h"

#include <stdlib.h>

#define CLASS_STEP 1.15   /* a factor: nearer values are places on a continuous scale */
#define SHOWN_POWER 0.4   /* of the factor between two classes, that must be left of it */
#define SHOWN_MARGIN 0.02 /* of the icon's area, between two margins */

typedef struct reading {
    const wv_member *member;
    double asked, shown;
} reading;

/* Only glyphs of one icon, size and shape are read against each other. */
static int compare_kinds(const wv_member *a, const wv_member *b)
{
    int order = (a->icon > b->icon) - (a->icon < b->icon);
    order = order ? order : wv_compare_doubles(&a->size, &b->size);
    return order ? order : (int)a->variables.shape - (int)b->variables.shape;
}

static int compare_readings(const void *a, const void *b)
{
    const reading *first = a, *second = b;
    int order = compare_kinds(first->member, second->member);
    order = order ? order : wv_compare_doubles(&first->asked, &second->asked);
    return order ? order : wv_compare_doubles(&first->shown, &second->shown);
}

static reading read_channel(const wv_member *member, wv_channel channel)
{
    const wv_delivery *got = &member->glyph.delivery;
    const wv_variables *asked = &member->variables;
    const double shown[WV_CHANNEL_COUNT] = {[WV_CHANNEL_AMPLITUDE] = got->amplitude,
                                            [WV_CHANNEL_FREQUENCY] = got->period,
                                            [WV_CHANNEL_COLOR_AMPLITUDE] =
                                                got->dashes > 0 ? asked->color_amplitude : 0.0,
                                            [WV_CHANNEL_COLOR_FREQUENCY] = got->color_period,
                                            [WV_CHANNEL_MARGIN] = 1.0 - got->inner_share};
    return (reading){member, wv_variable_value(asked, channel), shown[channel]};
}

/* `low` shows the most of its class, and `high` the least of the next. */
static bool are_alike(wv_channel channel, const reading *low, const reading *high)
{
    if (compare_kinds(low->member, high->member) != 0 || low->asked == 0.0 ||
        high->asked < CLASS_STEP * low->asked)
        return false;
    if (channel == WV_CHANNEL_MARGIN) /* waves narrow the inside too, so like goes with like */
        return low->member->variables.amplitude == high->member->variables.amplitude &&
               high->shown < low->shown + SHOWN_MARGIN;
    return high->shown <= low->shown * pow(high->asked / low->asked, SHOWN_POWER);
}

void wv_warn_of_alike_classes(wv_arena *arena, const wv_member *const *members, int count,
                              const char *icon, wv_warnings *warnings)
{
    static const wv_channel measured[] = {WV_CHANNEL_AMPLITUDE, WV_CHANNEL_FREQUENCY,
                                          WV_CHANNEL_COLOR_AMPLITUDE, WV_CHANNEL_COLOR_FREQUENCY,
                                          WV_CHANNEL_MARGIN};
    reading *readings = WV_NEW(arena, reading, count);
    for (const wv_channel *at = measured; at < measured + WV_COUNT_OF(measured); at++) {
        wv_channel channel = *at;
        for (int i = 0; i < count; i++)
            readings[i] = read_channel(members[i], channel);
        qsort(readings, (size_t)count, sizeof *readings, compare_readings);
        for (int i = 1; i < count; i++) {
            if (!are_alike(channel, &readings[i - 1], &readings[i]))
                continue;
            wv_warn(warnings,
                    "%s: two classes of %s (%.2g and %.2g%s) come out alike on this icon; show "
                    "that column with another channel, %s",
                    icon, wv_channels[channel].name, readings[i - 1].asked, readings[i].asked,
                    wv_is_in_millimetres(channel) ? " mm" : "",
                    channel == WV_CHANNEL_MARGIN ? "or use a fuller icon"
                                                 : WV_REMEDY(WV_CALMER_ICON));
            break;
        }
    }
}
