/* Colours as sRGB-coded channels from 0 to 1. */
#pragma once

#include <math.h>
#include <stdbool.h>

#define WV_LEAST_ALPHA 1e-6F /* too little to divide a colour by */

/* Red, green, blue, alpha. Whether it is premultiplied is stated where it is stored.
 * A compiler vector, so that `a + t * (b - a)` reads as written and runs as one lane each. */
typedef float wv_color __attribute__((vector_size(16)));

enum {
    WV_ALPHA = 3,
    WV_CHANNELS = 4
};

static inline wv_color wv_premultiply(wv_color color)
{
    float alpha = color[WV_ALPHA];
    return color * (wv_color){alpha, alpha, alpha, 1.0F};
}

/* Compilers do not always find the one instruction for these two. */
static inline wv_color wv_color_min(wv_color a, wv_color b)
{
#ifdef __SSE__
    return __builtin_ia32_minps(a, b);
#else
    for (int c = 0; c < WV_CHANNELS; c++)
        a[c] = a[c] < b[c] ? a[c] : b[c];
    return a;
#endif
}

static inline wv_color wv_color_max(wv_color a, wv_color b)
{
#ifdef __SSE__
    return __builtin_ia32_maxps(a, b);
#else
    for (int c = 0; c < WV_CHANNELS; c++)
        a[c] = a[c] > b[c] ? a[c] : b[c];
    return a;
#endif
}

/* Also clamps. Without alpha the colour becomes black. */
static inline wv_color wv_unpremultiply(wv_color color)
{
    float inverse = color[WV_ALPHA] > WV_LEAST_ALPHA ? 1.0F / color[WV_ALPHA] : 0.0F;
    color *= (wv_color){inverse, inverse, inverse, 1.0F};
    return wv_color_min(wv_color_max(color, (wv_color){0}), (wv_color){1, 1, 1, 1});
}

static inline wv_color wv_color_mix(wv_color a, wv_color b, double t)
{
    return a + (b - a) * (float)t;
}

static inline float wv_color_dot(wv_color a, wv_color b)
{
    wv_color product = a * b;
    return (product[0] + product[2]) + (product[1] + product[3]);
}

/* The largest difference in any channel. */
static inline float wv_color_gap(wv_color a, wv_color b)
{
    wv_color gap = wv_color_max(a - b, b - a);
    gap = wv_color_max(gap, (wv_color){gap[2], gap[3], gap[0], gap[1]});
    return gap[0] > gap[1] ? gap[0] : gap[1];
}

/* 0xRRGGBB as an opaque colour. */
wv_color wv_color_from_hex(unsigned rgb);

typedef struct wv_color_text {
    char text[10];
} wv_color_text;

/* "#rrggbb", with "aa" after it when not opaque. */
wv_color_text wv_color_format(wv_color color);

/* Reads #rgb, #rgba, #rrggbb, #rrggbbaa or a CSS name; not premultiplied. */
bool wv_color_parse(const char *text, wv_color *out);

/* CIE L*, from 0 to 1. */
double wv_color_lightness(wv_color color);

/* The tint or shade of a colour that has this lightness. Neither is premultiplied. */
wv_color wv_color_with_lightness(wv_color color, double lightness);

/* Oklab (Ottosson 2020), where equal distances look about equal. Alpha passes through. */
wv_color wv_color_to_oklab(wv_color color);
wv_color wv_color_from_oklab(wv_color lab);
