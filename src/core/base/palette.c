#include "core/base/palette.h"

#include "core/base/vec2.h"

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
