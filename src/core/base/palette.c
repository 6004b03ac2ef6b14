#include "core/base/palette.h"

#include "core/base/vec2.h"

#include <string.h>

/* Many categories, in Oklab. Neighbours in hue take turns at being dark and light. */
#define FIRST_HUE 4.4 /* radians: blue, like the first of the safe colours */
#define DARK_CATEGORY 0.6F
#define LIGHT_CATEGORY 0.76F
#define CATEGORY_CHROMA 0.125

/* The sequential ramp in Oklab: its light end, and the change from there to its dark end. */
#define RAMP_HUE 135.0  /* degrees: green */
#define RAMP_TURN 135.0 /* degrees: to blue */
#define RAMP_CHROMA 0.09
#define RAMP_CHROMA_GAIN 0.045
#define RAMP_LIGHTNESS 0.88
#define RAMP_DARKENING 0.46

/* Land in Oklab, at its faintest and its strongest; on light paper, and on dark. */
static const double land_lightness[2][2] = {{0.9, 0.6}, {0.36, 0.66}};
#define FAINTEST_CHROMA 0.045
#define STRONGEST_CHROMA 0.135
#define NEUTRAL_LIGHTNESS_GAIN 0.03 /* toward the paper, in the middle of a diverging palette */
#define NEUTRAL_CHROMA 0.022        /* there: a warm tint, so that it is not taken for no data */
#define NEUTRAL_HUE 95.0
#define CATEGORY_TONING 0.3 /* of the way to white, or to black */

wv_color wv_category_color(int index, int count)
{
    static const unsigned safe[WV_SAFE_CATEGORY_COUNT] = {0x0072b2, 0xe69f00, 0x009e73, 0xd55e00,
                                                          0xcc79a7, 0x56b4e9, 0xf0e442, 0x777777};
    if (count <= WV_SAFE_CATEGORY_COUNT)
        return wv_color_from_hex(safe[index % WV_SAFE_CATEGORY_COUNT]);
    double hue = FIRST_HUE + 2.0 * WV_PI * index / count;
    return wv_color_from_oklab((wv_color){index % 2 ? LIGHT_CATEGORY : DARK_CATEGORY,
                                          (float)(CATEGORY_CHROMA * cos(hue)),
                                          (float)(CATEGORY_CHROMA * sin(hue)), 1.0F});
}

wv_color wv_sequential_color(double t)
{
    double hue = (RAMP_HUE + RAMP_TURN * t) * WV_PI / 180.0,
           chroma = RAMP_CHROMA + RAMP_CHROMA_GAIN * t;
    return wv_color_from_oklab((wv_color){(float)(RAMP_LIGHTNESS - RAMP_DARKENING * t),
                                          (float)(chroma * cos(hue)), (float)(chroma * sin(hue)),
                                          1.0F});
}

const wv_land_palette *wv_find_land_palette(const char *name)
{
    static const wv_land_palette palettes[] = {
        {"blues", WV_SEQUENTIAL, {215, 255}},       {"greens", WV_SEQUENTIAL, {120, 158}},
        {"oranges", WV_SEQUENTIAL, {85, 42}},       {"purples", WV_SEQUENTIAL, {325, 295}},
        {"sunset", WV_SEQUENTIAL, {95, -5}},        {"blue-red", WV_DIVERGING, {250, 35}},
        {"red-blue", WV_DIVERGING, {35, 250}},      {"brown-teal", WV_DIVERGING, {65, 205}},
        {"purple-orange", WV_DIVERGING, {295, 60}}, {"categories", WV_CATEGORICAL}};
    for (int i = 0; name && i < WV_COUNT_OF(palettes); i++)
        if (strcmp(name, palettes[i].name) == 0)
            return &palettes[i];
    return NULL;
}

static wv_color of_lightness(double lightness, double chroma, double hue)
{
    return wv_color_from_oklab((wv_color){(float)lightness, (float)(chroma * cos(hue * WV_DEGREE)),
                                          (float)(chroma * sin(hue * WV_DEGREE)), 1.0F});
}

wv_color wv_land_color(const wv_land_palette *palette, double t, bool is_dark)
{
    const double *ends = land_lightness[is_dark], *hues = palette->hues;
    double strength = fabs(t), lightness = ends[0] + strength * (ends[1] - ends[0]),
           chroma = FAINTEST_CHROMA + wv_min(strength, 1.0) * (STRONGEST_CHROMA - FAINTEST_CHROMA);
    if (palette->kind != WV_DIVERGING)
        return of_lightness(lightness, chroma, hues[0] + wv_min(t, 1.0) * (hues[1] - hues[0]));
    return t == 0.0 ? of_lightness(lightness + (is_dark ? -1.0 : 1.0) * NEUTRAL_LIGHTNESS_GAIN,
                                   NEUTRAL_CHROMA, NEUTRAL_HUE)
                    : of_lightness(lightness, chroma, hues[t > 0.0]);
}

wv_color wv_land_category_color(int index, int count, bool is_dark)
{
    return wv_color_mix(wv_category_color(index, count), wv_color_from_hex(is_dark ? 0 : 0xffffff),
                        CATEGORY_TONING);
}
