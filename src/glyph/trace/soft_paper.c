/* On paper no alpha tells how much of a pixel is body. So each pixel looks across its edge for the
 * colours at the top and the foot of the slope, and takes the nearer one. */
#include "glyph/trace/soft_edges.h"

#include <assert.h>

#define LEVELLED 0.08F                /* of the steepest step so far: the slope has ended */
#define FAINTEST_STEP (14 * WV_LEVEL) /* from foot to top; less is shading or ringing */
#define DEEPEST_GAP 0.4F /* of the body's ink: how much a blur may leave in a narrow gap */
#define GAP_HUE 0.08F    /* of its ink: a gap has the body's hue, and a pale part its own */
#define PALEST_PART (9 * WV_LEVEL) /* anything paler is paper */
#define LOOK_BEYOND 0.25           /* of the reach: how far past a slope's end a turn is sought */
#define LEAST_SLOPE 1e-4           /* ink per pixel; keeps a divisor positive */

typedef struct slope_end {
    wv_color color;
    bool is_narrow; /* whether the slope turns back there, rather than levelling off */
} slope_end;

static float ink_at(const wv_picture *p, wv_vec2 point)
{
    return wv_ink(p, wv_picture_sample(p, point));
}

/* `sign` is 1 to climb toward more ink, and -1 to descend. */
static slope_end follow_slope(const wv_picture *p, wv_vec2 point, wv_vec2 uphill, float sign,
                              int reach)
{
    float steepest = 0.0F;
    for (int taken = 0; taken < reach; taken++) {
        wv_vec2 next = wv_step(point, uphill, sign);
        float step = sign * (ink_at(p, next) - ink_at(p, point));
        if (step <= 0.0F)
            break;
        point = next;
        steepest = fmaxf(steepest, step);
        if (step < LEVELLED * steepest)
            break;
    }
    float beyond = ink_at(p, wv_step(point, uphill, LOOK_BEYOND * sign * reach));
    return (slope_end){wv_picture_sample(p, point),
                       sign * (ink_at(p, point) - beyond) > FAINTEST_STEP};
}

/* Along a ridge or a valley there is no slope, so there the way across is that of the neighbours.
 */
static wv_vec2 uphill_at(const wv_picture *p, wv_vec2 point)
{
    double xx = 0.0, xy = 0.0, yy = 0.0;
    wv_vec2 own = {0, 0};
    for (int k = 0; k < 9; k++) {
        int across = k % 3 - 1, down = k / 3 - 1;
        double x = point.x + across, y = point.y + down;
        wv_vec2 slope = {ink_at(p, (wv_vec2){x + 1, y}) - ink_at(p, (wv_vec2){x - 1, y}),
                         ink_at(p, (wv_vec2){x, y + 1}) - ink_at(p, (wv_vec2){x, y - 1})};
        own = k == 4 ? slope : own;
        xx += slope.x * slope.x;
        xy += slope.x * slope.y;
        yy += slope.y * slope.y;
    }
    double angle = 0.5 * atan2(2.0 * xy, xx - yy);
    wv_vec2 direction = {cos(angle), sin(angle)};
    return wv_scale(direction, wv_dot(direction, own) < 0.0 ? -1.0 : 1.0);
}

static wv_color sharpened_at(const wv_picture *p, wv_vec2 point, int reach)
{
    wv_color own = wv_picture_sample(p, point);
    if (wv_ink(p, own) <= WV_LEVEL)
        return p->background;
    wv_vec2 uphill = uphill_at(p, point);
    slope_end top = follow_slope(p, point, uphill, 1.0F, reach),
              foot = follow_slope(p, point, uphill, -1.0F, reach);
    float high = wv_ink(p, top.color), low = wv_ink(p, foot.color);
    wv_mix in_foot = wv_explain(foot.color, p->background, top.color);
    bool reaches_paper = low <= PALEST_PART || (foot.is_narrow && in_foot.share < DEEPEST_GAP &&
                                                in_foot.residual <= GAP_HUE * low);
    if (high - low < FAINTEST_STEP)
        return wv_ink(p, own) <= PALEST_PART ? p->background : own;
    double slope = 0.5 * (ink_at(p, wv_add(point, uphill)) - ink_at(p, wv_sub(point, uphill)));
    double cover = 0.5 + (wv_ink(p, own) - 0.5 * (low + high)) / wv_max(slope, LEAST_SLOPE);
    return wv_color_mix(reaches_paper ? p->background : foot.color, top.color,
                        wv_clamp(cover, 0.0, 1.0));
}

void wv_sharpen_on_paper(wv_arena *arena, wv_picture *p, double sigma)
{
    assert(p->has_background);
    wv_color *sharpened = WV_COPY(arena, wv_color, p->pixels, p->width * p->height);
    int reach = 2 * wv_blur_reach(sigma); /* from one end of a slope to the other */
    for (int y = WV_PICTURE_BORDER; y < p->height - WV_PICTURE_BORDER; y++)
        for (int x = WV_PICTURE_BORDER; x < p->width - WV_PICTURE_BORDER; x++)
            sharpened[y * p->width + x] = sharpened_at(p, (wv_vec2){x + 0.5, y + 0.5}, reach);
    wv_picture_replace(arena, p, sharpened);
}
