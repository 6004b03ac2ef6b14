#include "core/base/color.h"

#include "core/base/arena.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BISECTIONS 11 /* of the way to white or black: finer than a step of eight bits */

/* The named colours of CSS Color Module Level 4, as "name rrggbb". */
static const char *const named_colors[] = {"aliceblue f0f8ff",
                                           "antiquewhite faebd7",
                                           "aqua 00ffff",
                                           "aquamarine 7fffd4",
                                           "azure f0ffff",
                                           "beige f5f5dc",
                                           "bisque ffe4c4",
                                           "black 000000",
                                           "blanchedalmond ffebcd",
                                           "blue 0000ff",
                                           "blueviolet 8a2be2",
                                           "brown a52a2a",
                                           "burlywood deb887",
                                           "cadetblue 5f9ea0",
                                           "chartreuse 7fff00",
                                           "chocolate d2691e",
                                           "coral ff7f50",
                                           "cornflowerblue 6495ed",
                                           "cornsilk fff8dc",
                                           "crimson dc143c",
                                           "cyan 00ffff",
                                           "darkblue 00008b",
                                           "darkcyan 008b8b",
                                           "darkgoldenrod b8860b",
                                           "darkgray a9a9a9",
                                           "darkgreen 006400",
                                           "darkgrey a9a9a9",
                                           "darkkhaki bdb76b",
                                           "darkmagenta 8b008b",
                                           "darkolivegreen 556b2f",
                                           "darkorange ff8c00",
                                           "darkorchid 9932cc",
                                           "darkred 8b0000",
                                           "darksalmon e9967a",
                                           "darkseagreen 8fbc8f",
                                           "darkslateblue 483d8b",
                                           "darkslategray 2f4f4f",
                                           "darkslategrey 2f4f4f",
                                           "darkturquoise 00ced1",
                                           "darkviolet 9400d3",
                                           "deeppink ff1493",
                                           "deepskyblue 00bfff",
                                           "dimgray 696969",
                                           "dimgrey 696969",
                                           "dodgerblue 1e90ff",
                                           "firebrick b22222",
                                           "floralwhite fffaf0",
                                           "forestgreen 228b22",
                                           "fuchsia ff00ff",
                                           "gainsboro dcdcdc",
                                           "ghostwhite f8f8ff",
                                           "gold ffd700",
                                           "goldenrod daa520",
                                           "gray 808080",
                                           "green 008000",
                                           "greenyellow adff2f",
                                           "grey 808080",
                                           "honeydew f0fff0",
                                           "hotpink ff69b4",
                                           "indianred cd5c5c",
                                           "indigo 4b0082",
                                           "ivory fffff0",
                                           "khaki f0e68c",
                                           "lavender e6e6fa",
                                           "lavenderblush fff0f5",
                                           "lawngreen 7cfc00",
                                           "lemonchiffon fffacd",
                                           "lightblue add8e6",
                                           "lightcoral f08080",
                                           "lightcyan e0ffff",
                                           "lightgoldenrodyellow fafad2",
                                           "lightgray d3d3d3",
                                           "lightgreen 90ee90",
                                           "lightgrey d3d3d3",
                                           "lightpink ffb6c1",
                                           "lightsalmon ffa07a",
                                           "lightseagreen 20b2aa",
                                           "lightskyblue 87cefa",
                                           "lightslategray 778899",
                                           "lightslategrey 778899",
                                           "lightsteelblue b0c4de",
                                           "lightyellow ffffe0",
                                           "lime 00ff00",
                                           "limegreen 32cd32",
                                           "linen faf0e6",
                                           "magenta ff00ff",
                                           "maroon 800000",
                                           "mediumaquamarine 66cdaa",
                                           "mediumblue 0000cd",
                                           "mediumorchid ba55d3",
                                           "mediumpurple 9370db",
                                           "mediumseagreen 3cb371",
                                           "mediumslateblue 7b68ee",
                                           "mediumspringgreen 00fa9a",
                                           "mediumturquoise 48d1cc",
                                           "mediumvioletred c71585",
                                           "midnightblue 191970",
                                           "mintcream f5fffa",
                                           "mistyrose ffe4e1",
                                           "moccasin ffe4b5",
                                           "navajowhite ffdead",
                                           "navy 000080",
                                           "oldlace fdf5e6",
                                           "olive 808000",
                                           "olivedrab 6b8e23",
                                           "orange ffa500",
                                           "orangered ff4500",
                                           "orchid da70d6",
                                           "palegoldenrod eee8aa",
                                           "palegreen 98fb98",
                                           "paleturquoise afeeee",
                                           "palevioletred db7093",
                                           "papayawhip ffefd5",
                                           "peachpuff ffdab9",
                                           "peru cd853f",
                                           "pink ffc0cb",
                                           "plum dda0dd",
                                           "powderblue b0e0e6",
                                           "purple 800080",
                                           "rebeccapurple 663399",
                                           "red ff0000",
                                           "rosybrown bc8f8f",
                                           "royalblue 4169e1",
                                           "saddlebrown 8b4513",
                                           "salmon fa8072",
                                           "sandybrown f4a460",
                                           "seagreen 2e8b57",
                                           "seashell fff5ee",
                                           "sienna a0522d",
                                           "silver c0c0c0",
                                           "skyblue 87ceeb",
                                           "slateblue 6a5acd",
                                           "slategray 708090",
                                           "slategrey 708090",
                                           "snow fffafa",
                                           "springgreen 00ff7f",
                                           "steelblue 4682b4",
                                           "tan d2b48c",
                                           "teal 008080",
                                           "thistle d8bfd8",
                                           "tomato ff6347",
                                           "turquoise 40e0d0",
                                           "violet ee82ee",
                                           "wheat f5deb3",
                                           "white ffffff",
                                           "whitesmoke f5f5f5",
                                           "yellow ffff00",
                                           "yellowgreen 9acd32"};

wv_color wv_color_from_hex(unsigned rgb)
{
    return (wv_color){(float)(rgb >> 16 & 255), (float)(rgb >> 8 & 255), (float)(rgb & 255), 255} /
           255.0F;
}

wv_color_text wv_color_format(wv_color color)
{
    unsigned char bytes[WV_CHANNELS];
    for (int c = 0; c < WV_CHANNELS; c++)
        bytes[c] = (unsigned char)lroundf(color[c] * 255.0F);
    wv_color_text out;
    snprintf(out.text, sizeof out.text, "#%02x%02x%02x%02x", bytes[0], bytes[1], bytes[2],
             bytes[3]);
    if (bytes[WV_ALPHA] == 255)
        out.text[7] = '\0';
    return out;
}

static bool parse_hex(const char *digits, wv_color *out)
{
    size_t length = strlen(digits);
    if (strspn(digits, "0123456789abcdefABCDEF") != length ||
        (length != 3 && length != 4 && length != 6 && length != 8))
        return false;
    unsigned long value = strtoul(digits, NULL, 16);
    int bits = length > 4 ? 8 : 4;
    unsigned long largest = (1UL << bits) - 1;
    *out = (wv_color){0, 0, 0, 1};
    for (int c = length % 3 == 0 ? 2 : 3; c >= 0; c--, value >>= bits)
        (*out)[c] = (float)(value & largest) / (float)largest;
    return true;
}

bool wv_color_parse(const char *text, wv_color *out)
{
    size_t length = strlen(text);
    for (int i = 0; i < WV_COUNT_OF(named_colors); i++)
        if (strncasecmp(named_colors[i], text, length) == 0 && named_colors[i][length] == ' ')
            return parse_hex(named_colors[i] + length + 1, out);
    /* A shell takes an unquoted '#' for a comment, so people leave it out. */
    return parse_hex(text + (text[0] == '#'), out);
}

static wv_color transform(const float matrix[3][3], wv_color color)
{
    wv_color out = color;
    for (int row = 0; row < 3; row++)
        out[row] =
            matrix[row][0] * color[0] + matrix[row][1] * color[1] + matrix[row][2] * color[2];
    return out;
}

/* The transfer function of sRGB (IEC 61966-2-1). */
static wv_color to_linear_light(wv_color color)
{
    for (int c = 0; c < 3; c++)
        color[c] =
            color[c] <= 0.04045F ? color[c] / 12.92F : powf((color[c] + 0.055F) / 1.055F, 2.4F);
    return color;
}

/* Luminance by the weights of ITU-R BT.709, then the CIE 1976 formula. */
double wv_color_lightness(wv_color color)
{
    double luminance =
        wv_color_dot(to_linear_light(color), (wv_color){0.2126F, 0.7152F, 0.0722F, 0.0F});
    return luminance > 216.0 / 24389.0 ? 1.16 * cbrt(luminance) - 0.16 : luminance * 243.89 / 27.0;
}

wv_color wv_color_with_lightness(wv_color color, double lightness)
{
    double change = lightness - wv_color_lightness(color), share = 0.5;
    if (fabs(change) < ldexp(1.0, -BISECTIONS))
        return color;
    float end = change > 0.0 ? 1.0F : 0.0F;
    wv_color far = {end, end, end, color[WV_ALPHA]};
    for (int i = 0; i < BISECTIONS; i++) {
        double left = lightness - wv_color_lightness(wv_color_mix(color, far, share));
        share += ldexp(left * change > 0.0 ? 0.25 : -0.25, -i);
    }
    return wv_color_mix(color, far, share);
}

/* The matrices here and in the inverse are Ottosson's (2020). */
wv_color wv_color_to_oklab(wv_color color)
{
    static const float to_cones[3][3] = {{0.41222147F, 0.53633254F, 0.05144599F},
                                         {0.21190350F, 0.68069955F, 0.10739696F},
                                         {0.08830246F, 0.28171884F, 0.62997870F}};
    static const float to_lab[3][3] = {{0.21045426F, 0.79361779F, -0.00407205F},
                                       {1.97799850F, -2.42859221F, 0.45059371F},
                                       {0.02590404F, 0.78277177F, -0.80867577F}};
    color = transform(to_cones, to_linear_light(color));
    for (int c = 0; c < 3; c++)
        color[c] = cbrtf(color[c]);
    return transform(to_lab, color);
}

wv_color wv_color_from_oklab(wv_color lab)
{
    static const float to_cones[3][3] = {{1.0F, 0.39633778F, 0.21580376F},
                                         {1.0F, -0.10556135F, -0.06385417F},
                                         {1.0F, -0.08948418F, -1.29148555F}};
    static const float to_linear[3][3] = {{4.07674166F, -3.30771159F, 0.23096993F},
                                          {-1.26843800F, 2.60975740F, -0.34131940F},
                                          {-0.00419609F, -0.70341861F, 1.70761470F}};
    wv_color color = transform(to_cones, lab);
    for (int c = 0; c < 3; c++)
        color[c] = color[c] * color[c] * color[c];
    color = transform(to_linear, color);
    for (int c = 0; c < 3; c++) {
        float linear = fminf(fmaxf(color[c], 0.0F), 1.0F);
        color[c] =
            linear <= 0.0031308F ? 12.92F * linear : 1.055F * powf(linear, 1 / 2.4F) - 0.055F;
    }
    return color;
}
