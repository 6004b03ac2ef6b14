#include "glyph/trace/soft_edges.h"

#include <assert.h>
#include <stdlib.h>

#define SHARPEST_BLUR 0.62    /* sigma in pixels; anti-aliasing alone measures up to about 0.55 */
#define WIDEST_REACH 12       /* pixels */
#define STRONGEST_RING 0.06F  /* of the opacity: what sharp resampling filters leave outside */
#define THIN_SHARE 0.1        /* of a body is at its full opacity, unless it is all thin lines */
#define LEVEL_RANGE 0.04F     /* of the opacity: less variation is an even tint */
#define REACH_SIGMAS 3.0      /* beyond so many, a blur no longer shows */
#define STEEP_FIFTHS 4        /* the quantile of the slopes that measures the blur */
#define FAINTEST_TINT 0.1F    /* of the opacity; less is clear */
#define DENSEST_TINT 0.85F    /* of the opacity; more is the body */
#define VISIBLE_PER_TINTED 50 /* pixels; where tints are rarer, the picture has one opacity */
#define WHOLE_BODY 0.98F   /* of the body's alpha, from which a pixel has the body's own colour */
#define LEAST_SPREAD 0.25F /* of the opacity: where alpha varies less, there is no thin part */
#define LEVEL_INSET 0.25F  /* of that spread: how far inside it the edge's level is kept */
#define LEAST_SLOPE 1e-4   /* alpha per pixel; keeps a divisor positive */

static double slope_at(const wv_picture *p, int x, int y)
{
    return 0.5 *
           hypotf(wv_ink(p, wv_picture_at(p, x + 1, y)) - wv_ink(p, wv_picture_at(p, x - 1, y)),
                  wv_ink(p, wv_picture_at(p, x, y + 1)) - wv_ink(p, wv_picture_at(p, x, y - 1)));
}

/* Looks where the ink passes half its density: an edge of sigma s has the slope 1 / (s √2π). */
void wv_measure_blur(wv_arena *arena, const wv_picture *p, double *sigma)
{
    float densest = wv_densest_ink(p), half = 0.5F * densest;
    wv_double_list slopes = {0};
    int sharp = 0;
    for (int y = WV_PICTURE_BORDER; y < p->height - WV_PICTURE_BORDER; y++) {
        for (int x = WV_PICTURE_BORDER; x < p->width - WV_PICTURE_BORDER; x++) {
            if (p->is_plain[y * p->width + x])
                continue;
            float own = wv_ink(p, p->pixels[y * p->width + x]);
            for (int down = 0; down < 2; down++) {
                int next_x = x + 1 - down, next_y = y + down;
                float next = wv_ink(p, wv_picture_at(p, next_x, next_y));
                if ((own < half) == (next < half))
                    continue;
                sharp += wv_is_sharp(p, x, y) || wv_is_sharp(p, next_x, next_y);
                double slope = wv_max(slope_at(p, x, y), slope_at(p, next_x, next_y));
                WV_PUSH(arena, &slopes, wv_max(slope, fabsf(own - next)));
            }
        }
    }
    *sigma = 0.0;
    if (slopes.count == 0 || 2 * sharp > slopes.count)
        return;
    /* Thin parts never reach full density, so the steeper edges tell the truth. */
    qsort(slopes.items, (size_t)slopes.count, sizeof(double), wv_compare_doubles);
    double measured = densest / (slopes.items[slopes.count * STEEP_FIFTHS / 5] * sqrt(2.0 * WV_PI));
    *sigma = measured >= SHARPEST_BLUR ? measured : 0.0;
}

int wv_blur_reach(double sigma)
{
    return (int)wv_min(ceil(REACH_SIGMAS * sigma), WIDEST_REACH);
}

typedef struct alpha_range {
    float least, most;
} alpha_range;

static alpha_range alpha_around(const wv_picture *p, int x, int y, int reach)
{
    alpha_range range = {1.0F, 0.0F};
    for (int down = -reach; down <= reach; down++) {
        for (int across = -reach; across <= reach; across++) {
            if (across * across + down * down > reach * (reach + 1))
                continue;
            float alpha = wv_picture_at(p, x + across, y + down)[WV_ALPHA];
            range = (alpha_range){fminf(range.least, alpha), fmaxf(range.most, alpha)};
        }
    }
    return range;
}

/* Whether a good part of the picture is an even tint between clear and the body's opacity. */
static bool has_translucent_parts(const wv_picture *p, float opacity, int reach)
{
    int visible = 0, tinted = 0;
    for (int y = WV_PICTURE_BORDER; y < p->height - WV_PICTURE_BORDER; y++) {
        for (int x = WV_PICTURE_BORDER; x < p->width - WV_PICTURE_BORDER; x++) {
            float share = wv_picture_at(p, x, y)[WV_ALPHA] / opacity;
            visible += share > FAINTEST_TINT;
            if (share > FAINTEST_TINT && share < DENSEST_TINT) {
                alpha_range range = alpha_around(p, x, y, reach);
                tinted += range.most - range.least < LEVEL_RANGE * opacity * share;
            }
        }
    }
    return VISIBLE_PER_TINTED * tinted > visible;
}

/* Toward the rim a blur mixes in the colour hidden under transparent pixels, often black. So the
 * colour comes from the nearest pixel that is all body. Not premultiplied. */
static wv_color body_color(const wv_picture *p, int x, int y, int reach, float body_alpha)
{
    wv_color color = wv_picture_at(p, x, y);
    int nearest = color[WV_ALPHA] >= WHOLE_BODY * body_alpha ? 0 : 4 * reach * reach;
    for (int down = -reach; nearest > 0 && down <= reach; down++) {
        for (int across = -reach; across <= reach; across++) {
            wv_color other = wv_picture_at(p, x + across, y + down);
            if (across * across + down * down < nearest &&
                other[WV_ALPHA] >= WHOLE_BODY * body_alpha) {
                nearest = across * across + down * down;
                color = other;
            }
        }
    }
    return wv_unpremultiply(color);
}

/* The alpha at which the edge lies, in a picture of one opacity. A thin line or gap never reaches
 * half of it, and would vanish. */
static float edge_level(alpha_range near, float opacity)
{
    float spread = near.most - near.least;
    if (spread < LEAST_SPREAD * opacity)
        return 0.5F * opacity;
    return (float)wv_clamp(0.5F * opacity, near.least + LEVEL_INSET * spread,
                           near.most - LEVEL_INSET * spread);
}

/* Lines that are thinner than the blur are nowhere as opaque as they were drawn. */
static bool is_all_thin(const wv_picture *p, float opacity)
{
    int body = 0, full = 0;
    for (int at = 0; at < p->width * p->height; at++) {
        body += p->pixels[at][WV_ALPHA] > 0.5F * opacity;
        full += p->pixels[at][WV_ALPHA] > (1.0F - LEVEL_RANGE) * opacity;
    }
    return full < THIN_SHARE * body;
}

void wv_sharpen_silhouette(wv_arena *arena, wv_picture *p, double sigma, double *haze_share)
{
    assert(!p->has_background);
    wv_color *sharpened = WV_NEW(arena, wv_color, p->width * p->height);
    int reach = wv_blur_reach(sigma);
    float opacity = wv_densest_ink(p);
    bool has_tints = has_translucent_parts(p, opacity, (reach + 1) / 2);
    float gain = !has_tints && is_all_thin(p, opacity) ? 1.0F / opacity : 1.0F;
    double all_ink = 0.0, haze_ink = 0.0;
    for (int y = WV_PICTURE_BORDER; y < p->height - WV_PICTURE_BORDER; y++) {
        for (int x = WV_PICTURE_BORDER; x < p->width - WV_PICTURE_BORDER; x++) {
            float own = wv_picture_at(p, x, y)[WV_ALPHA];
            if (own == 0.0F)
                continue;
            alpha_range near = alpha_around(p, x, y, reach),
                        sides = has_tints ? near : (alpha_range){0.0F, opacity};
            sides.least = sides.least < FAINTEST_TINT * opacity ? 0.0F : sides.least;
            sides.most = sides.most < FAINTEST_TINT * opacity ? 0.0F : sides.most;
            float level = has_tints ? 0.5F * (sides.least + sides.most) : edge_level(near, opacity);
            double cover =
                wv_clamp(0.5 + (own - level) / (slope_at(p, x, y) + LEAST_SLOPE), 0.0, 1.0);
            bool is_in_tint = cover == 0.0 && sides.least > 0.0F;
            wv_color color = body_color(p, x, y, reach, is_in_tint ? own : near.most);
            color[WV_ALPHA] = gain * (sides.least + (float)cover * (sides.most - sides.least));
            sharpened[y * p->width + x] = wv_premultiply(color);
            all_ink += own;
            haze_ink += !has_tints && color[WV_ALPHA] == 0.0F && own > STRONGEST_RING * opacity &&
                                near.most < 0.5F * opacity
                            ? own
                            : 0.0F;
        }
    }
    wv_picture_replace(arena, p, sharpened);
    *haze_share = haze_ink / all_ink;
}
