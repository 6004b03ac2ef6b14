/* Many mixes give about the same colour. The likeliest has few parts, which the neighbours hold
 * too; so the pixels are explained in rounds, each by what the last one found around it. */
#include "glyph/trace/blends.h"

#include <assert.h>

#define ROUNDS 3 /* each carries what is known one pixel further */
/* Prices, as the error in one channel that is as bad. */
#define FURTHER_COLOR (7 * WV_LEVEL)
#define FOREIGN_COLOR (30 * WV_LEVEL)
#define TELLING_SHARE 0.5F           /* of a neighbour, from which a colour counts as present */
#define WIDEST_SEAM 0.3F             /* a half of a half, and some rounding */
#define SLIGHTEST_SHARE 0.05F        /* of a pixel; less is dropped as a trace */
#define PLAIN (0.5F * FURTHER_COLOR) /* from a palette's colour, for a pixel that starts as it */

typedef struct choice {
    const wv_palette *palette;
    wv_color pixel;
    float prices[WV_MOST_FLAT_COLORS];
    float cost;
    wv_blend blend;
} choice;

static void consider(choice *c, int count, wv_blend blend)
{
    float cost = 0.0F;
    for (int i = 0; i < count; i++)
        cost += c->prices[blend.colors[i]];
    if (cost >= c->cost)
        return;
    wv_color miss = wv_fit_blend(c->palette, c->pixel, count, &blend);
    cost += wv_color_dot(miss, miss);
    if (cost < c->cost) {
        c->cost = cost;
        c->blend = blend;
    }
}

static wv_blend without_traces(wv_blend blend)
{
    float sum = 0.0F;
    for (int i = 0; i < WV_MOST_MIXED; i++)
        sum += blend.shares[i] = blend.shares[i] < SLIGHTEST_SHARE ? 0.0F : blend.shares[i];
    for (int i = 0; i < WV_MOST_MIXED; i++)
        blend.shares[i] /= sum;
    return blend;
}

static wv_blend explain(const wv_picture *p, const wv_palette *palette, const wv_blend *known,
                        int at)
{
    choice c = {palette, p->pixels[at], .cost = INFINITY};
    for (int color = 0; color < palette->count; color++) {
        float most = 0.0F;
        for (int k = 0; k < 9; k++)
            if (k != 4)
                most = fmaxf(most,
                             wv_share_in(&known[at + (k / 3 - 1) * p->width + k % 3 - 1], color));
        c.prices[color] = FURTHER_COLOR * FURTHER_COLOR +
                          FOREIGN_COLOR * FOREIGN_COLOR * fmaxf(1.0F - most / TELLING_SHARE, 0.0F);
    }
    for (int i = 0; i < palette->count; i++)
        consider(&c, 1, (wv_blend){{i}});
    for (int i = 0; i < palette->count; i++) {
        for (int j = 0; j < i; j++) {
            consider(&c, 2, (wv_blend){{i, j}});
            for (int k = 0; k < j; k++)
                consider(&c, 3, (wv_blend){{i, j, k}});
        }
    }
    return without_traces(c.blend);
}

/* A pixel of one plain colour has it; the others have no shares yet. */
static wv_blend first_guess(const wv_palette *palette, wv_color pixel)
{
    for (int i = 0; i < palette->count; i++)
        if (wv_color_gap(pixel, palette->colors[i]) <= PLAIN)
            return (wv_blend){{i}, {1.0F}};
    return (wv_blend){0};
}

/* Two shapes that abut were each anti-aliased alone, and let a little background through. */
static wv_blend without_seam(const wv_blend *own, int width)
{
    const ptrdiff_t steps[5] = {0, -1, 1, -width, width};
    wv_blend blend = *own;
    for (int i = 0; i < 5; i++)
        if (wv_share_in(own + steps[i], 0) > WIDEST_SEAM)
            return blend;
    if (blend.colors[2] != 0 || blend.shares[0] * blend.shares[1] == 0.0F)
        return blend;
    blend.shares[2] = 0.0F;
    return without_traces(blend);
}

wv_blend *wv_find_blends(wv_arena *arena, const wv_picture *picture, const wv_palette *palette)
{
    assert(palette->count > 0 && palette->count <= WV_MOST_FLAT_COLORS);
    int count = picture->width * picture->height;
    wv_blend *blends = WV_NEW(arena, wv_blend, count);
    for (int at = 0; at < count; at++)
        blends[at] = first_guess(palette, picture->pixels[at]);
    for (int round = 0; round < ROUNDS; round++) {
        wv_blend *next = WV_COPY(arena, wv_blend, blends, count);
        for (int at = 0; at < count; at++)
            if (wv_picture_holds(picture, at % picture->width, at / picture->width))
                next[at] = explain(picture, palette, blends, at);
        blends = next;
    }
    for (int at = 0; at < count; at++)
        if (blends[at].shares[2] > 0.0F)
            blends[at] = without_seam(&blends[at], picture->width);
    return blends;
}
