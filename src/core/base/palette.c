#include "core/base/palette.h"

#include "core/base/vec2.h"

wv_color wv_category_color(int index, int count)
{
    static const unsigned safe[WV_SAFE_CATEGORY_COUNT] = {0x0072b2, 0xe69f00, 0x009e73, 0xd55e00,
                                                          0xcc79a7, 0x56b4e9, 0xf0e442, 0x777777};
    if (count <= WV_SAFE_CATEGORY_COUNT)
        return wv_color_from_hex(safe[index % WV_SAFE_CATEGORY_COUNT]);
    double hue = 4.4 + 2.0 * WV_PI * index / count;
    return wv_color_from_oklab((wv_color){index % 2 ? 0.76F : 0.6F, (float)(0.125 * cos(hue)),
                                          (float)(0.125 * sin(hue)), 1.0F});
}

wv_color wv_sequential_color(double t)
{
    double hue = (135.0 + 135.0 * t) * WV_PI / 180.0, chroma = 0.09 + 0.045 * t;
    return wv_color_from_oklab((wv_color){(float)(0.88 - 0.46 * t), (float)(chroma * cos(hue)),
                                          (float)(chroma * sin(hue)), 1.0F});
}
