#include "glyph/modulate/dashes.h"

#include <assert.h>

/* Lightness this near the middle follows the icon as a whole, so that its shades all go one way. */
#define UNDECIDED 0.15F
#define FEWEST_DASHES 2          /* on a loop, unless it is among the longest */
#define INNER_STEP (1.0 / 256.0) /* of the frame, between the samples of an inner curve */

typedef struct dasher {
    wv_arena *arena;
    const wv_outline *outline;
    double amplitude, period;
    float icon_lightness;
    bool starts_dashed;
    wv_double_list changes; /* the positions on one curve at which a dash starts or ends */
} dasher;

/* Luma, with the weights of ITU-R BT.601. */
static float lightness_of(wv_side side)
{
    float sum = 0.0F;
    for (int i = 0; i < side.count; i++)
        sum += wv_color_dot(side.stops[i].color, (wv_color){0.299F, 0.587F, 0.114F, 0.0F});
    return sum / (float)side.count;
}

/* Toward white or black, which keeps the hue, and never runs out of range. */
static void add_stop(const dasher *d, wv_stop_list *stops, wv_stop stop, bool dashed, float target)
{
    if (dashed)
        stop.color = wv_color_mix(
            stop.color, (wv_color){target, target, target, stop.color[WV_ALPHA]}, d->amplitude);
    WV_PUSH(d->arena, stops, stop);
}

static void dash_side(const dasher *d, wv_side *side)
{
    if (side->count == 0 || (d->changes.count == 0 && !d->starts_dashed))
        return;
    float lightness = lightness_of(*side);
    float target =
        (fabsf(lightness - 0.5F) < UNDECIDED ? d->icon_lightness : lightness) < 0.5F ? 1.0F : 0.0F;
    wv_stop_list stops = {0};
    bool dashed = d->starts_dashed;
    for (int change = 0, next = 0; change <= d->changes.count; change++, dashed = !dashed) {
        double position = change < d->changes.count ? d->changes.items[change] : INFINITY;
        for (; next < side->count && side->stops[next].position <= position; next++)
            add_stop(d, &stops, side->stops[next], dashed, target);
        if (change == d->changes.count)
            break;
        wv_stop stop = {position, wv_unpremultiply(wv_side_at(*side, position))};
        add_stop(d, &stops, stop, dashed, target);
        add_stop(d, &stops, stop, !dashed, target);
    }
    *side = (wv_side){stops.items, stops.count};
}

/* The length of a dash on this loop, or 0 if it has none. */
static double dash_length(const dasher *d, int index)
{
    const wv_loop *loop = &d->outline->loops.items[index];
    int periods = wv_loop_periods(d->outline, loop, d->period, FEWEST_DASHES);
    return periods ? loop->table.length / (2.0 * periods) : 0.0;
}

/* A loop starts in the middle of a gap. */
static int dash_number(double arc, double length)
{
    return (int)(arc / length + 0.5);
}

static void dash_stretch(dasher *d, const wv_stretch *stretch, wv_curve *curve)
{
    double length = dash_length(d, stretch->loop);
    if (length == 0.0)
        return;
    const wv_double_list *arcs = &stretch->arcs;
    assert(arcs->count == stretch->positions.count);
    int first = dash_number(arcs->items[0], length),
        last = dash_number(arcs->items[arcs->count - 1], length);
    d->starts_dashed = first % 2;
    d->changes.count = 0;
    for (int number = first; number < last; number++)
        WV_PUSH(d->arena, &d->changes,
                wv_table_lookup(arcs->items, stretch->positions.items, arcs->count,
                                (number + 0.5) * length));
    dash_side(d, &curve->sides[WV_RIGHT]);
}

static void dash_inner_curve(dasher *d, double depth, wv_polyline *line, wv_curve *curve)
{
    wv_curve_flatten(d->arena, curve, INFINITY, INNER_STEP * d->outline->frame, line);
    d->changes.count = 0;
    bool was_dashed = false;
    for (int i = 0; i < line->points.count; i++) {
        wv_nearest nearest = wv_nearest_to(&d->outline->field, line->points.items[i]);
        wv_place place = wv_outline_place(d->outline, nearest);
        double length = dash_length(d, place.loop);
        bool dashed =
            nearest.distance < depth && length > 0.0 && dash_number(place.arc, length) % 2;
        if (i == 0)
            d->starts_dashed = dashed;
        else if (dashed != was_dashed)
            WV_PUSH(d->arena, &d->changes,
                    0.5 * (line->positions.items[i - 1] + line->positions.items[i]));
        was_dashed = dashed;
    }
    dash_side(d, &curve->sides[WV_LEFT]);
    dash_side(d, &curve->sides[WV_RIGHT]);
}

static void count_dashes(const dasher *d, wv_delivery *out)
{
    double dashed = 0.0;
    for (int l = 0; l < d->outline->loops.count; l++) {
        double length = d->outline->loops.items[l].table.length, dash = dash_length(d, l);
        dashed += dash > 0.0 ? length : 0.0;
        out->dashes += dash > 0.0 ? (int)lround(0.5 * length / dash) : 0;
    }
    out->color_period = dashed / out->dashes;
    out->dash_share = dashed / d->outline->length;
}

void wv_add_dashes(wv_arena *arena, const wv_outline *outline, double amplitude, double period,
                   double depth, wv_contour *contour, wv_delivery *delivery)
{
    assert(period > 0.0);
    dasher d = {.arena = arena, .outline = outline, .amplitude = amplitude, .period = period};
    for (int c = 0; c < contour->stretches.count; c++) {
        const wv_double_list *arcs = &contour->stretches.items[c].arcs;
        d.icon_lightness +=
            lightness_of(contour->curves.items[c].sides[WV_RIGHT]) *
            (float)((arcs->items[arcs->count - 1] - arcs->items[0]) / outline->length);
    }
    count_dashes(&d, delivery);
    wv_polyline line = {0};
    for (int c = 0; c < contour->curves.count; c++)
        if (c < contour->stretches.count)
            dash_stretch(&d, &contour->stretches.items[c], &contour->curves.items[c]);
        else
            dash_inner_curve(&d, depth, &line, &contour->curves.items[c]);
}
