#include "glyph/trace/picture.h"

#include <assert.h>
#include <string.h>

#define PLAIN_BORDER_SHARE 0.6        /* a shape may touch the border over the rest */
#define STRONG_EDGE (48 * WV_LEVEL)   /* a second difference beside which compression rings */
#define FAINTEST_EDGE (12 * WV_LEVEL) /* across a pixel; less is not judged as sharp */
#define SHARP_SHARE 0.82F             /* a blur with a sigma of 0.7 pixels gives about this */
#define EDGE_NOISE 4.0F               /* times the noise, on top of that */
#define PLAIN (16 * WV_LEVEL)         /* from the border's median, for a pixel of the background */
#define LEAST_OPACITY 0.9F /* alpha; one fainter pixel shows that the picture has no background */
#define RINGING_REACH 4    /* pixels from an edge to where its ringing is measured */
#define NOISE_INSET (RINGING_REACH + 2) /* pixels, so that the border is not taken for an edge */
#define FEWEST_BESIDE_EDGES 100         /* pixels, for their median to count */
#define MOST_NOISE 16                   /* levels */
#define LAST_CENTRE 1.001 /* pixels from the far side, so that a sample has a next pixel */

wv_background wv_background_named(const char *name)
{
    if (name && strcmp(name, "keep") == 0)
        return WV_BACKGROUND_KEEP;
    return name && strcmp(name, "border") == 0 ? WV_BACKGROUND_BORDER : WV_BACKGROUND_AUTO;
}

static uint32_t packed(const uint8_t *pixel)
{
    uint32_t bytes = 0;
    memcpy(&bytes, pixel, sizeof bytes);
    return bytes;
}

/* For a row that has others above and below it. */
static void mark_plain(const wv_image *image, int y, uint8_t *restrict is_plain)
{
    const uint8_t *row = wv_image_at(image, 0, y);
    const ptrdiff_t width = image->width;
    for (ptrdiff_t x = 1; x < width - 1; x++) {
        const uint8_t *pixel = row + 4 * x;
        uint32_t own = packed(pixel);
        is_plain[x] = ((own ^ packed(pixel - 4)) | (own ^ packed(pixel + 4)) |
                       (own ^ packed(pixel - 4 * width)) | (own ^ packed(pixel + 4 * width))) == 0;
    }
}

static void copy_into(const wv_image *image, wv_picture *picture)
{
    for (int y = 0; y < image->height; y++) {
        int first = (y + WV_PICTURE_BORDER) * picture->width + WV_PICTURE_BORDER,
            last = first + image->width;
        if (y > 0 && y < image->height - 1)
            mark_plain(image, y, picture->is_plain + first);
        for (int at = first, end = 0; at < last; at = end) {
            const uint8_t *pixel = wv_image_at(image, at - first, y);
            end = wv_plain_end(picture, at, last);
            if (pixel[WV_ALPHA] == 0)
                continue; /* the picture starts transparent */
            wv_color color = wv_pixel_load(pixel);
            for (int i = at; i < end; i++)
                picture->pixels[i] = color;
        }
    }
}

static void shrink_into(const wv_image *image, wv_picture *picture)
{
    int shrink = picture->shrink;
    for (int y = 0; y < image->height; y++) {
        wv_color *row = picture->pixels +
                        (ptrdiff_t)(y / shrink + WV_PICTURE_BORDER) * picture->width +
                        WV_PICTURE_BORDER;
        int rows = wv_min_int(shrink, image->height - y / shrink * shrink);
        for (int x = 0; x < image->width; row++) {
            int columns = wv_min_int(shrink, image->width - x);
            wv_color sum = {0};
            for (int i = 0; i < columns; i++)
                sum += wv_pixel_load(wv_image_at(image, x++, y));
            *row += sum / (float)(rows * columns);
        }
    }
}

static bool is_border(const wv_picture *picture, int x, int y, int inset)
{
    return wv_min_int(wv_min_int(x, picture->width - 1 - x),
                      wv_min_int(y, picture->height - 1 - y)) < inset;
}

static int median_level(const int histogram[256], int count)
{
    int level = 0;
    for (int seen = histogram[0]; 2 * seen < count; seen += histogram[level])
        level++;
    return level;
}

static int level_of(float value)
{
    return wv_min_int((int)(value * 255.0F + 0.5F), 255);
}

/* Passes over plain pixels, of which none is among the icon's outermost. */
static int next_unlike(const wv_picture *picture, int x, int y)
{
    int first = y * picture->width;
    return wv_plain_end(picture, first + x, first + picture->width) - first;
}

/* An opaque picture with a plain border has that colour as its background, unless it is all
 * one colour: that is a filled rectangle. */
static void find_background(wv_picture *picture)
{
    int histograms[3][256] = {{0}}, border = 0;
    for (int y = WV_PICTURE_BORDER; y < picture->height - WV_PICTURE_BORDER; y++) {
        for (int x = WV_PICTURE_BORDER; x < picture->width - WV_PICTURE_BORDER;
             x = next_unlike(picture, x, y)) {
            wv_color color = picture->pixels[y * picture->width + x];
            if (color[WV_ALPHA] < LEAST_OPACITY)
                return;
            if (!is_border(picture, x, y, WV_PICTURE_BORDER + 1))
                continue;
            for (int c = 0; c < 3; c++)
                histograms[c][level_of(color[c])]++;
            border++;
        }
    }
    picture->is_opaque = true;
    picture->background[WV_ALPHA] = 1.0F;
    for (int c = 0; c < 3; c++)
        picture->background[c] = (float)median_level(histograms[c], border) * WV_LEVEL;
    int agreeing = 0, different = 0;
    for (int y = WV_PICTURE_BORDER; y < picture->height - WV_PICTURE_BORDER; y++) {
        for (int x = WV_PICTURE_BORDER; x < picture->width - WV_PICTURE_BORDER;
             x = next_unlike(picture, x, y)) {
            bool same =
                wv_color_gap(picture->pixels[y * picture->width + x], picture->background) <= PLAIN;
            agreeing += same && is_border(picture, x, y, WV_PICTURE_BORDER + 1);
            different += !same;
        }
    }
    picture->has_background = different > 0 && agreeing >= PLAIN_BORDER_SHARE * border;
}

/* Compression rings beside edges, so that is where to look; failing edges, anywhere. */
static float estimate_noise(const wv_picture *picture)
{
    int beside_edges[256] = {0}, anywhere[256] = {0}, beside_count = 0, count = 0;
    const int steps[4] = {-1, 1, -picture->width, picture->width};
    const int inset = WV_PICTURE_BORDER + NOISE_INSET;
    for (int y = inset; y < picture->height - inset; y++) {
        int end = (y + 1) * picture->width - inset;
        for (int at = y * picture->width + inset + (y & 1), alike = 0; at < end; at += 2 * alike) {
            float roughness = wv_roughness(picture, at);
            alike = (wv_plain_end(picture, at, end) - at + 1) / 2;
            anywhere[level_of(roughness)] += alike;
            count += alike;
            for (int i = 0; i < 4 && roughness > STRONG_EDGE; i++) {
                const wv_color *beside = picture->pixels + at + RINGING_REACH * (ptrdiff_t)steps[i];
                if (wv_color_gap(beside[-steps[i]], beside[steps[i]]) < STRONG_EDGE &&
                    (*beside)[WV_ALPHA] > 0.0F) {
                    beside_edges[level_of(wv_roughness(picture, at + RINGING_REACH * steps[i]))]++;
                    beside_count++;
                }
            }
        }
    }
    int level = wv_max_int(
        beside_count > FEWEST_BESIDE_EDGES ? median_level(beside_edges, beside_count) : 0,
        median_level(anywhere, count));
    /* Rounding a smooth gradient to 8 bits gives up to 2. */
    return (float)wv_clamp_int(level - 1, 0, MOST_NOISE) * WV_LEVEL;
}

void wv_picture_prepare(wv_arena *arena, const wv_image *image, int longest,
                        wv_background background, wv_picture *out)
{
    assert(longest > 0);
    int shrink = (wv_max_int(image->width, image->height) + longest - 1) / longest;
    *out = (wv_picture){.width = (image->width + shrink - 1) / shrink + 2 * WV_PICTURE_BORDER,
                        .height = (image->height + shrink - 1) / shrink + 2 * WV_PICTURE_BORDER,
                        .shrink = shrink,
                        .zoom = 1};
    wv_picture_replace(arena, out, WV_NEW(arena, wv_color, out->width * out->height));
    if (shrink == 1)
        copy_into(image, out);
    else
        shrink_into(image, out);
    if (background != WV_BACKGROUND_KEEP)
        find_background(out);
    if (!out->has_background)
        out->background = (wv_color){0};
    for (int y = 0; out->has_background && y < out->height; y++)
        for (int x = 0; x < out->width; x++)
            if (is_border(out, x, y, WV_PICTURE_BORDER))
                out->pixels[y * out->width + x] = out->background;
    out->noise = estimate_noise(out);
}

void wv_picture_replace(wv_arena *arena, wv_picture *picture, wv_color *pixels)
{
    picture->pixels = pixels;
    picture->is_plain = WV_NEW(arena, uint8_t, picture->width * picture->height);
}

wv_color wv_sample_colors(const wv_color *values, int width, int height, wv_vec2 point)
{
    double x = wv_clamp(point.x - 0.5, 0.0, width - LAST_CENTRE),
           y = wv_clamp(point.y - 0.5, 0.0, height - LAST_CENTRE);
    const wv_color *upper = values + (ptrdiff_t)y * width + (int)x, *lower = upper + width;
    return wv_color_mix(wv_color_mix(upper[0], upper[1], x - (int)x),
                        wv_color_mix(lower[0], lower[1], x - (int)x), y - (int)y);
}

float wv_densest_ink(const wv_picture *picture)
{
    double densest = 0.0;
    int count = picture->width * picture->height;
    for (int at = 0; at < count; at = wv_plain_end(picture, at, count))
        densest = wv_max(densest, wv_ink(picture, picture->pixels[at]));
    return (float)densest;
}

/* Over twice the distance a ramp changes twice as much, and a step no more. */
bool wv_is_sharp(const wv_picture *picture, int x, int y)
{
    float changes[2] = {0.0F, 0.0F};
    for (int reach = 1; reach <= 2; reach++)
        changes[reach - 1] = fmaxf(wv_color_gap(wv_picture_at(picture, x - reach, y),
                                                wv_picture_at(picture, x + reach, y)),
                                   wv_color_gap(wv_picture_at(picture, x, y - reach),
                                                wv_picture_at(picture, x, y + reach)));
    return changes[0] > FAINTEST_EDGE + EDGE_NOISE * picture->noise &&
           changes[0] > SHARP_SHARE * changes[1];
}
