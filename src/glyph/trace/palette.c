#include "glyph/trace/palette.h"

#define SAME (2.5F * WV_LEVEL)   /* but for rounding */
#define ALIKE (7 * WV_LEVEL)     /* nearer colours are one */
#define DISTINCT (14 * WV_LEVEL) /* from all mixes, for a colour that only lone pixels show */
#define OVERSHOOT 0.16F          /* of an edge's contrast: how far sharp resampling filters ring */
#define RINGING (24 * WV_LEVEL)  /* how far that takes a pixel from its colour */
#define FAINTEST_INK 0.3F        /* alpha; a fainter pixel's colour is mostly rounding */
#define GENTLE_SLOPE (20 * WV_LEVEL) /* from pixel to pixel: shading, not an edge */
#define MOST_NEAR_COLORS 1           /* one may be chance */
#define MOST_CALM_SHADING 0.25       /* of the pixels on no edge, for a drawing that has few */
#define MOST_SHADING 0.05            /* of the drawing's pixels */
#define LEAST_DETERMINANT 1e-9F /* keeps a divisor positive where three colours lie on a line */
#define BLOCK_CLAIM 2.0F  /* above any strangeness, so that colours which fill a block go first */
#define LINE_NEIGHBOURS 2 /* alike ones, which make a pixel part of a line */
#define GRADIENT_STEP (2.0F * SAME) /* more than rounding, yet too little for an edge */

static float size_of(wv_color color)
{
    return wv_color_gap(color, (wv_color){0});
}

static wv_color fit_pair(wv_color pixel, wv_color from, wv_color to, float *share)
{
    wv_color along = to - from;
    float exact = wv_color_dot(pixel - from, along) / (wv_color_dot(along, along) + WV_NO_CONTRAST);
    *share = (float)wv_clamp(exact, 0.0, 1.0);
    wv_color rung = from + along * (float)wv_clamp(exact, -OVERSHOOT, 1.0F + OVERSHOOT);
    return pixel - wv_color_min(wv_color_max(rung, (wv_color){0}), (wv_color){1, 1, 1, 1});
}

wv_color wv_fit_blend(const wv_palette *palette, wv_color pixel, int count, wv_blend *blend)
{
    wv_color base = palette->colors[blend->colors[0]], off = pixel - base,
             first = palette->colors[blend->colors[1]] - base,
             second = palette->colors[blend->colors[2]] - base;
    float *shares = blend->shares;
    shares[1] = shares[2] = 0.0F;
    if (count == 2) {
        off = fit_pair(pixel, base, base + first, &shares[1]);
    } else if (count == 3) {
        float aa = wv_color_dot(first, first), ab = wv_color_dot(first, second),
              bb = wv_color_dot(second, second), a = wv_color_dot(off, first),
              b = wv_color_dot(off, second), determinant = aa * bb - ab * ab + LEAST_DETERMINANT;
        shares[1] = (float)wv_clamp((a * bb - b * ab) / determinant, 0.0, 1.0);
        shares[2] = (float)wv_clamp((b * aa - a * ab) / determinant, 0.0, 1.0F - shares[1]);
        off -= first * shares[1] + second * shares[2];
    }
    shares[0] = 1.0F - shares[1] - shares[2];
    return off;
}

static float distance_to(const wv_palette *palette, wv_color pixel)
{
    float least = INFINITY;
    for (int i = 0; i < palette->count; i++)
        least = fminf(least, wv_color_gap(pixel, palette->colors[i]));
    return least;
}

/* A pixel can only be a mix with a colour that lies beside it, or with the background. */
static bool can_mix_with(const wv_picture *p, const wv_palette *palette, int at, int color)
{
    for (int k = 0; color > 0 && k < 9; k++)
        if (wv_color_gap(p->pixels[at + (k / 3 - 1) * p->width + k % 3 - 1],
                         palette->colors[color]) <= RINGING)
            return true;
    return color == 0;
}

/* How far a pixel is from every likely mix of up to `most` of the palette's colours. */
static float strangeness(const wv_picture *p, const wv_palette *palette, int at, int most)
{
    wv_color pixel = p->pixels[at];
    float least = distance_to(palette, pixel);
    for (int i = 0; i < palette->count; i++) {
        for (int j = can_mix_with(p, palette, at, i) ? 0 : palette->count;
             j < palette->count && least > ALIKE; j++) {
            least = fminf(least, size_of(wv_fit_blend(palette, pixel, 2, &(wv_blend){{i, j}})));
            bool may_be_three =
                most == 3 && (i > 0 || p->has_background || pixel[WV_ALPHA] < WV_OPAQUE);
            for (int k = 0; may_be_three && k < j; k++)
                least =
                    fminf(least, size_of(wv_fit_blend(palette, pixel, 3, &(wv_blend){{i, j, k}})));
        }
    }
    return least;
}

static int count_near(const wv_picture *p, int at, float gap)
{
    int count = -1;
    for (int k = 0; k < 9; k++)
        count +=
            wv_color_gap(p->pixels[at], p->pixels[at + (k / 3 - 1) * p->width + k % 3 - 1]) <= gap;
    return count;
}

/* Whether the pixel is one of four equal ones in a square. */
static bool is_in_block(const wv_picture *p, int at)
{
    const wv_color *own = p->pixels + at;
    for (int k = 0; k < 4; k++) {
        ptrdiff_t across = k % 2 ? 1 : -1, down = k / 2 ? p->width : -p->width;
        if (wv_color_gap(*own, own[across]) <= SAME && wv_color_gap(*own, own[down]) <= SAME &&
            wv_color_gap(*own, own[across + down]) <= SAME)
            return true;
    }
    return false;
}

/* Whether the pixel is a mix of two opposite neighbours, as on any edge between broad regions. */
static bool is_between(const wv_picture *p, int at)
{
    const ptrdiff_t steps[4] = {1, p->width, p->width + 1, p->width - 1};
    const wv_color *own = p->pixels + at;
    for (int i = 0; i < 4; i++) {
        wv_color before = own[-steps[i]], after = own[steps[i]];
        if (fminf(wv_color_gap(*own, before), wv_color_gap(*own, after)) > ALIKE &&
            wv_explain(*own, before, after).residual <= ALIKE)
            return true;
    }
    return false;
}

static bool add_color(wv_palette *palette, wv_color color)
{
    if (palette->count == WV_MOST_FLAT_COLORS)
        return false;
    palette->colors[palette->count++] = color;
    return true;
}

/* How much a pixel asks for a colour of its own; 0 if it does not. A line that straddles two
 * pixels also fills blocks, so a block that is partly background proves nothing. */
static float claim_of(const wv_picture *p, const wv_palette *palette, int at)
{
    wv_color pixel = p->pixels[at];
    if (pixel[WV_ALPHA] < FAINTEST_INK || distance_to(palette, pixel) <= ALIKE)
        return 0.0F;
    bool is_paled = pixel[WV_ALPHA] < WV_OPAQUE;
    for (int i = 1; p->has_background && i < palette->count; i++)
        is_paled |= wv_explain(pixel, p->background, palette->colors[i]).residual <= ALIKE;
    if (!is_paled && is_in_block(p, at))
        return BLOCK_CLAIM + strangeness(p, palette, at, 2);
    if (is_between(p, at))
        return 0.0F;
    bool is_line = !is_paled && count_near(p, at, ALIKE) >= LINE_NEIGHBOURS;
    float strange = strangeness(p, palette, at, is_line ? 2 : 3);
    return strange > DISTINCT ? strange : 0.0F;
}

/* The strangest pixel goes first, since the others may be its mixes. */
static bool add_narrow_colors(const wv_picture *p, wv_palette *palette)
{
    for (;;) {
        float strongest = 0.0F;
        wv_color color = {0};
        for (int y = WV_PICTURE_BORDER; y < p->height - WV_PICTURE_BORDER; y++) {
            for (int x = WV_PICTURE_BORDER; x < p->width - WV_PICTURE_BORDER; x++) {
                float claim = claim_of(p, palette, y * p->width + x);
                if (claim > strongest) {
                    strongest = claim;
                    color = p->pixels[y * p->width + x];
                }
            }
        }
        if (strongest == 0.0F)
            return true;
        /* A line thinner than a pixel is more likely than a translucent one. */
        color = wv_unpremultiply(color);
        color[WV_ALPHA] = 1.0F;
        if (distance_to(palette, color) == 0.0F || !add_color(palette, color))
            return false;
    }
}

/* Also false if they are the steps of a gradient. */
static bool add_broad_colors(const wv_picture *p, wv_palette *palette)
{
    int steps = 0;
    for (int y = WV_PICTURE_BORDER; y < p->height - WV_PICTURE_BORDER; y++) {
        for (int x = WV_PICTURE_BORDER; x < p->width - WV_PICTURE_BORDER; x++) {
            int at = y * p->width + x;
            float distance = distance_to(palette, p->pixels[at]);
            if (distance <= ALIKE || count_near(p, at, SAME) < 8)
                continue;
            steps += distance <= ALIKE + GRADIENT_STEP;
            if (steps > MOST_NEAR_COLORS || !add_color(palette, p->pixels[at]))
                return false;
        }
    }
    return true;
}

static bool is_shaded(const wv_picture *p, const wv_palette *palette)
{
    int drawn = 0, calm = 0, shaded = 0;
    for (int y = WV_PICTURE_BORDER; y < p->height - WV_PICTURE_BORDER; y++) {
        for (int x = WV_PICTURE_BORDER; x < p->width - WV_PICTURE_BORDER; x++) {
            int at = y * p->width + x;
            bool is_drawn = wv_ink(p, p->pixels[at]) > GENTLE_SLOPE,
                 is_calm = is_drawn && count_near(p, at, GENTLE_SLOPE) == 8;
            drawn += is_drawn;
            calm += is_calm;
            shaded += is_calm && distance_to(palette, p->pixels[at]) > GRADIENT_STEP;
        }
    }
    return shaded > wv_min(MOST_SHADING * drawn, MOST_CALM_SHADING * calm);
}

bool wv_find_palette(const wv_picture *picture, wv_palette *out)
{
    *out = (wv_palette){{picture->background}, 1};
    return add_broad_colors(picture, out) && add_narrow_colors(picture, out) && out->count > 1 &&
           !is_shaded(picture, out);
}
