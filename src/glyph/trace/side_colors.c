#include "glyph/trace/side_colors.h"

#include "core/curve/stop_fit.h"

#include <assert.h>

#define SAMPLE_SPACING 1.5               /* pixels along a curve, at most */
#define STOP_TOLERANCE (2.5F * WV_LEVEL) /* a colour that bends by more gets a stop */
/* From the near sample to the far one; more is another edge. */
#define STEEPEST_SLOPE (24 * WV_LEVEL)
#define CARRIED_SHARE 0.5F /* of that slope, by which the colour is carried toward the edge */

/* In pixels from the curve. */
#define FLATNESS 0.5      /* the polyline along which it is sampled */
#define NARROW_SAMPLE 0.8 /* for a region with no room for the others */
#define NEAR_SAMPLE 1.6   /* just clear of the anti-aliasing */
#define LEAST_ROOM 2.4    /* the region must reach this far for the near sample to be pure */
#define FAR_SAMPLE 3.1    /* gives the slope */

/* Whether the four pixels around a point all lie in the region. */
static bool is_within(const wv_segmentation *s, wv_vec2 point, int label)
{
    int at = wv_picture_index(s->picture, wv_sub(point, (wv_vec2){0.5, 0.5})),
        width = s->picture->width;
    return s->labels[at] == label && s->labels[at + 1] == label && s->labels[at + width] == label &&
           s->labels[at + width + 1] == label;
}

/* The colour at an edge, carried there from just clear of its anti-aliasing. */
static bool sample_beside(const wv_segmentation *s, wv_vec2 point, wv_vec2 normal, int label,
                          wv_color *out)
{
    const wv_picture *picture = s->picture;
    wv_vec2 near = wv_step(point, normal, NEAR_SAMPLE), far = wv_step(point, normal, FAR_SAMPLE);
    if (is_within(s, near, label) && is_within(s, wv_step(point, normal, LEAST_ROOM), label)) {
        *out = wv_picture_sample(picture, near);
        wv_color slope = *out - wv_picture_sample(picture, far);
        if (is_within(s, far, label) && picture->noise == 0.0F &&
            wv_color_gap(slope, (wv_color){0}) < STEEPEST_SLOPE)
            *out += CARRIED_SHARE * slope;
        return true;
    }
    int at = wv_picture_index(picture, wv_step(point, normal, NARROW_SAMPLE));
    *out = wv_pure(s, at);
    return s->labels[at] == label;
}

static void color_side(wv_arena *arena, const wv_segmentation *s, const wv_curve *curve, int side,
                       int label, wv_side *out)
{
    assert(label >= 0 && label < s->patches.count);
    const wv_picture *picture = s->picture;
    const wv_patch *patch = &s->patches.items[label];
    if (label == WV_OUTSIDE) {
        /* Readers that know no alpha then show the icon on its own background, or on white. */
        wv_color hidden = picture->has_background ? picture->background : (wv_color){1, 1, 1, 1};
        wv_side_of_color(arena, hidden * (wv_color){1, 1, 1, 0}, out);
        return;
    }
    wv_polyline line = {0};
    wv_stop_list samples = {0};
    if (!patch->flat)
        wv_curve_flatten(arena, curve, FLATNESS, SAMPLE_SPACING, &line);
    for (int i = 0; i < line.points.count; i++) {
        wv_stop sample = {.position = line.positions.items[i]};
        wv_vec2 normal = wv_scale(wv_left_of(wv_curve_direction(curve, sample.position)),
                                  side == WV_LEFT ? 1.0 : -1.0);
        if (sample_beside(s, line.points.items[i], normal, label, &sample.color))
            WV_PUSH(arena, &samples, sample);
    }
    if (samples.count == 0) {
        wv_side_of_color(arena, wv_unpremultiply(patch->color), out);
        return;
    }
    wv_fit_stops(arena, samples.items, samples.count, STOP_TOLERANCE + picture->noise, out);
}

void wv_color_edge(wv_arena *arena, const wv_segmentation *s, const int labels[2], wv_curve *curve)
{
    color_side(arena, s, curve, WV_LEFT, labels[WV_LEFT], &curve->sides[WV_LEFT]);
    color_side(arena, s, curve, WV_RIGHT, labels[WV_RIGHT], &curve->sides[WV_RIGHT]);
}

void wv_color_smooth(wv_arena *arena, const wv_segmentation *s, wv_curve *curve)
{
    wv_polyline line = {0};
    wv_stop_list samples = {0};
    wv_curve_flatten(arena, curve, FLATNESS, SAMPLE_SPACING, &line);
    for (int i = 0; i < line.points.count; i++)
        WV_PUSH(arena, &samples,
                (wv_stop){line.positions.items[i],
                          wv_picture_sample(s->picture, line.points.items[i])});
    wv_fit_stops(arena, samples.items, samples.count, STOP_TOLERANCE + s->picture->noise,
                 &curve->sides[WV_LEFT]);
    curve->sides[WV_RIGHT] = curve->sides[WV_LEFT];
}
