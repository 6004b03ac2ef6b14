/* Each colour has a smooth field, and takes the subpixels where its field is the highest. The
 * fields start as the shares, and rise or sink until every colour covers its share. */
#include "glyph/trace/subpixels.h"

#include "glyph/trace/blends.h"

#include <assert.h>

#define ZOOM 5     /* shows a line that is half a pixel wide without gaps */
#define ROUNDS 12  /* of correcting the fields */
#define GAIN 0.35F /* more would make neighbouring pixels swing */

typedef struct divider {
    const wv_picture *picture;
    const wv_blend *blends;
    float *fields; /* a plane for each colour */
} divider;

static float *field_of(const divider *d, int color)
{
    return d->fields + (ptrdiff_t)color * d->picture->width * d->picture->height;
}

/* A quadratic B-spline's weights for a pixel and its neighbours, at the centre of a subpixel. */
static void weigh(int subpixel, float weights[3])
{
    float t = ((float)subpixel + 0.5F) / ZOOM;
    weights[0] = 0.5F * (1.0F - t) * (1.0F - t);
    weights[2] = 0.5F * t * t;
    weights[1] = 1.0F - weights[0] - weights[2];
}

/* Which part of the pixel's blend takes a subpixel. */
static int strongest_part(const divider *d, int at, int subpixel)
{
    const wv_blend *blend = &d->blends[at];
    float across[3], down[3], highest = -INFINITY;
    weigh(subpixel % ZOOM, across);
    weigh(subpixel / ZOOM, down);
    int strongest = 0;
    for (int part = 0; part < WV_MOST_MIXED; part++) {
        if (blend->shares[part] == 1.0F)
            return part;
        if (blend->shares[part] == 0.0F)
            continue;
        const float *field = field_of(d, blend->colors[part]) + at;
        float height = 0.0F;
        for (int k = 0; k < 9; k++)
            height +=
                across[k % 3] * down[k / 3] * field[(k / 3 - 1) * d->picture->width + k % 3 - 1];
        if (height > highest) {
            highest = height;
            strongest = part;
        }
    }
    return strongest;
}

static void correct_fields(const divider *d, int at)
{
    const wv_blend *blend = &d->blends[at];
    float covered[WV_MOST_MIXED] = {0};
    for (int subpixel = 0; subpixel < ZOOM * ZOOM; subpixel++)
        covered[strongest_part(d, at, subpixel)] += 1.0F / (ZOOM * ZOOM);
    for (int part = 0; part < WV_MOST_MIXED; part++)
        field_of(d, blend->colors[part])[at] += GAIN * (blend->shares[part] - covered[part]);
}

/* With blank pixels. */
static wv_picture zoomed(wv_arena *arena, const wv_picture *picture, int zoom)
{
    assert(picture->zoom == 1); /* pixels are divided only once */
    wv_picture fine = *picture;
    fine.width *= zoom;
    fine.height *= zoom;
    fine.zoom = zoom;
    fine.undivided = picture->pixels;
    wv_picture_replace(arena, &fine, WV_NEW(arena, wv_color, fine.width * fine.height));
    return fine;
}

void wv_divide_flat_pixels(wv_arena *arena, const wv_picture *picture, const wv_palette *palette,
                           wv_picture *out)
{
    int count = picture->width * picture->height;
    *out = zoomed(arena, picture, ZOOM);
    out->is_flat = true;
    out->noise = 0.0F;
    divider d = {picture, wv_find_blends(arena, picture, palette),
                 WV_NEW(arena, float, count * palette->count)};
    for (int color = 0; color < palette->count; color++)
        for (int at = 0; at < count; at++)
            field_of(&d, color)[at] = wv_share_in(&d.blends[at], color);
    for (int round = 0; round < ROUNDS; round++)
        for (int at = 0; at < count; at++)
            if (d.blends[at].shares[0] < 1.0F)
                correct_fields(&d, at);
    for (int y = 0; y < out->height; y++) {
        for (int x = 0; x < out->width; x++) {
            int at = y / ZOOM * picture->width + x / ZOOM,
                part = strongest_part(&d, at, y % ZOOM * ZOOM + x % ZOOM);
            out->pixels[y * out->width + x] = palette->colors[d.blends[at].colors[part]];
        }
    }
}

void wv_divide_shaded_pixels(wv_arena *arena, const wv_picture *picture, wv_picture *out)
{
    /* A Catmull-Rom spline, a quarter of a pixel beside the second of four centres. */
    static const float weights[4] = {-0.0703125F, 0.8671875F, 0.2265625F, -0.0234375F};
    *out = zoomed(arena, picture, 2);
    for (int at = 0; at < out->width * out->height; at++) {
        int x = at % out->width, y = at / out->width;
        wv_color sum = {0};
        for (int k = 0; k < 16; k++)
            sum += weights[k % 4] * weights[k / 4] *
                   wv_picture_at(picture, x / 2 + (x % 2 ? 1 : -1) * (k % 4 - 1),
                                 y / 2 + (y % 2 ? 1 : -1) * (k / 4 - 1));
        out->pixels[at] = wv_picture_holds(picture, x / 2, y / 2)
                              ? wv_premultiply(wv_unpremultiply(sum))
                              : picture->background;
    }
}
