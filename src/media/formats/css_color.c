/* The transfer curves, matrices, white point and ranges are those of CSS Color 4; color-mix() is
 * from CSS Color 5. */
#include "media/formats/css_color.h"

#include "core/base/arena.h"
#include "core/base/vec2.h"

#include <glib.h>
#include <string.h>

#define SPACES " \t\r\n"
#define DEEPEST_MIX 8      /* calls within calls; they are read recursively */
#define HUE 0.0            /* in place of the value that 100% stands for */
#define LARGEST_NUMBER 1e6 /* in a channel; it also keeps out infinity and NaN */
#define LEAST_ALPHA 1e-6F  /* that a mix is divided by */

typedef float matrix[3][3];

/* A space of color(): its channels are decoded, and then carried to linear sRGB. */
typedef struct color_space {
    const char *name;
    float (*decode)(float);
    matrix to_srgb;
} color_space;

static float decode_srgb(float value)
{
    return value <= 0.04045F ? value / 12.92F : powf((value + 0.055F) / 1.055F, 2.4F);
}

static float decode_adobe(float value)
{
    return powf(value, 563.0F / 256.0F);
}

static float decode_prophoto(float value)
{
    return value <= 1.0F / 32.0F ? value / 16.0F : powf(value, 1.8F);
}

static float decode_rec2020(float value)
{
    return value < 0.08124F ? value / 4.5F : powf((value + 0.0993F) / 1.0993F, 1.0F / 0.45F);
}

// clang-format off
#define FROM_XYZ_D65 \
    {{3.24097F, -1.53738F, -0.49861F}, {-0.96924F, 1.87597F, 0.04156F}, {0.05563F, -0.20398F, 1.05697F}}

static const color_space spaces[] = {
    {"xyz-d50", NULL, /* first, for from_lab() */
     {{3.13414F, -1.61739F, -0.49066F}, {-0.97880F, 1.91625F, 0.03344F}, {0.07196F, -0.22898F, 1.40539F}}},
    {"xyz-d65", NULL, FROM_XYZ_D65},
    {"xyz", NULL, FROM_XYZ_D65},
    {"srgb-linear", NULL, {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}},
    {"srgb", decode_srgb, {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}},
    {"display-p3", decode_srgb,
     {{1.22494F, -0.22494F, 0}, {-0.04206F, 1.04206F, 0}, {-0.01964F, -0.07864F, 1.09827F}}},
    {"a98-rgb", decode_adobe, {{1.39836F, -0.39836F, 0}, {0, 1, 0}, {0, -0.04293F, 1.04293F}}},
    {"prophoto-rgb", decode_prophoto,
     {{2.03438F, -0.72764F, -0.30675F}, {-0.22883F, 1.23174F, -0.00292F}, {-0.00856F, -0.15327F, 1.16183F}}},
    {"rec2020", decode_rec2020,
     {{1.66049F, -0.58764F, -0.07285F}, {-0.12455F, 1.13290F, -0.00835F}, {-0.01815F, -0.10058F, 1.11873F}}}};
// clang-format on

static wv_color from_space(const color_space *space, wv_color color)
{
    for (int c = 0; space->decode && c < 3; c++)
        color[c] = copysignf(space->decode(fabsf(color[c])), color[c]);
    wv_color out = color;
    for (int c = 0; c < 3; c++) {
        const float *row = space->to_srgb[c];
        float linear = row[0] * color[0] + row[1] * color[1] + row[2] * color[2];
        out[c] = linear <= 0.0031308F ? 12.92F * linear : 1.055F * powf(linear, 1 / 2.4F) - 0.055F;
    }
    return out;
}

static wv_color from_rgb(wv_color color)
{
    return color / (wv_color){255, 255, 255, 1};
}

static wv_color from_hsl(wv_color color)
{
    static const double twelfths[3] = {0, 8, 4};
    double light = wv_clamp(color[2] / 100.0, 0.0, 1.0),
           reach = wv_clamp(color[1] / 100.0, 0.0, 1.0) * wv_min(light, 1.0 - light);
    wv_color out = color;
    for (int c = 0; c < 3; c++) {
        double phase = fmod(twelfths[c] + color[0] / 30.0, 12.0);
        out[c] = (float)(light - reach * wv_clamp(wv_min(phase - 3.0, 9.0 - phase), -1.0, 1.0));
    }
    return out;
}

static wv_color from_hwb(wv_color color)
{
    float whole = fmaxf(100.0F, color[1] + color[2]);
    wv_color out = from_hsl((wv_color){color[0], 100, 50, color[WV_ALPHA]});
    for (int c = 0; c < 3; c++)
        out[c] = (out[c] * (whole - color[1] - color[2]) + color[1]) / whole;
    return out;
}

static wv_color from_lab(wv_color color)
{
    static const float white_d50[3] = {0.96430F, 1.0F, 0.82510F};
    float middle = (color[0] + 16.0F) / 116.0F;
    const float roots[3] = {middle + color[1] / 500.0F, middle, middle - color[2] / 200.0F};
    for (int c = 0; c < 3; c++)
        color[c] = white_d50[c] * (roots[c] > 6.0F / 29.0F ? roots[c] * roots[c] * roots[c]
                                                           : (116.0F * roots[c] - 16.0F) / 903.3F);
    return from_space(&spaces[0], color);
}

static wv_color from_polar(wv_color color)
{
    float angle = color[2] * (float)WV_DEGREE, chroma = fmaxf(color[1], 0.0F);
    return (wv_color){color[0], chroma * cosf(angle), chroma * sinf(angle), color[WV_ALPHA]};
}

static wv_color from_lch(wv_color color)
{
    return from_lab(from_polar(color));
}

static wv_color from_oklch(wv_color color)
{
    return wv_color_from_oklab(from_polar(color));
}

static const struct {
    const char *name;
    wv_color (*convert)(wv_color);
    double wholes[3]; /* what 100% stands for in each channel */
} functions[] = {{"rgb", from_rgb, {255, 255, 255}},  {"rgba", from_rgb, {255, 255, 255}},
                 {"hsl", from_hsl, {HUE, 100, 100}},  {"hsla", from_hsl, {HUE, 100, 100}},
                 {"hwb", from_hwb, {HUE, 100, 100}},  {"lab", from_lab, {100, 125, 125}},
                 {"lch", from_lch, {100, 150, HUE}},  {"oklab", wv_color_from_oklab, {1, 0.4, 0.4}},
                 {"oklch", from_oklch, {1, 0.4, HUE}}};

static bool is_word(const char *text, size_t length, const char *word)
{
    return strlen(word) == length && g_ascii_strncasecmp(text, word, length) == 0;
}

/* Passes over `word` and the spaces before it, if it comes next and in full. */
static bool take(const char **at, const char *word)
{
    const char *start = *at + strspn(*at, SPACES);
    size_t length = strlen(word);
    if (g_ascii_strncasecmp(start, word, length) != 0 ||
        (g_ascii_isalpha(*word) && (g_ascii_isalnum(start[length]) || start[length] == '-')))
        return false;
    *at = start + length;
    return true;
}

static bool take_number(const char **at, double whole, double *out)
{
    *out = 0.0;
    if (take(at, "none"))
        return true;
    char *end = NULL;
    *out = g_ascii_strtod(*at, &end);
    if (end == *at || !(fabs(*out) < LARGEST_NUMBER))
        return false;
    *at = end;
    if (whole != HUE) {
        *out *= take(at, "%") ? whole / 100.0 : 1.0;
        return true;
    }
    if (!take(at, "deg"))
        *out *= take(at, "turn")   ? 360.0
                : take(at, "grad") ? 0.9
                : take(at, "rad")  ? 180.0 / WV_PI
                                   : 1.0;
    *out -= 360.0 * floor(*out / 360.0);
    return true;
}

static bool take_channels(const char **at, const double wholes[3], wv_color *out)
{
    double value = 0.0;
    for (int c = 0; c < 3; c++) {
        if (c > 0)
            take(at, ",");
        if (!take_number(at, wholes[c], &value))
            return false;
        (*out)[c] = (float)value;
    }
    value = 1.0;
    if ((take(at, "/") || take(at, ",")) && !take_number(at, 1.0, &value))
        return false;
    (*out)[WV_ALPHA] = (float)value;
    return take(at, ")");
}

static bool take_color(const char **at, int depth, wv_color *out);

/* A share is NAN where none is given. It may stand before or after its colour. */
static bool take_ingredient(const char **at, int depth, wv_color *color, double *share)
{
    double number = 0.0;
    if (!take(at, ","))
        return false;
    *share = take_number(at, 1.0, &number) ? number : NAN;
    if (!take_color(at, depth + 1, color))
        return false;
    *share = take_number(at, 1.0, &number) ? number : *share;
    return true;
}

static bool take_mix(const char **at, int depth, wv_color *out)
{
    wv_color colors[2];
    double shares[2];
    if (depth > DEEPEST_MIX || !take(at, "in"))
        return false;
    bool in_oklab = take(at, "oklab");
    if (!(in_oklab || take(at, "srgb")) || !take_ingredient(at, depth, &colors[0], &shares[0]) ||
        !take_ingredient(at, depth, &colors[1], &shares[1]))
        return false;
    for (int i = 0; i < 2; i++) {
        if (isnan(shares[i]))
            shares[i] = isnan(shares[1 - i]) ? 0.5 : 1.0 - shares[1 - i];
        colors[i] = wv_premultiply(in_oklab ? wv_color_to_oklab(colors[i]) : colors[i]);
    }
    double sum = shares[0] + shares[1];
    wv_color mixed = wv_color_mix(colors[0], colors[1], shares[1] / sum);
    float alpha = mixed[WV_ALPHA];
    mixed /= fmaxf(alpha, LEAST_ALPHA);
    mixed[WV_ALPHA] = alpha * (float)wv_min(sum, 1.0);
    *out = in_oklab ? wv_color_from_oklab(mixed) : mixed;
    return sum > 0.0 && take(at, ")");
}

static bool take_call(const char *name, size_t length, const char **at, int depth, wv_color *out)
{
    if (is_word(name, length, "color-mix"))
        return take_mix(at, depth, out);
    for (int i = 0; is_word(name, length, "color") && i < WV_COUNT_OF(spaces); i++) {
        if (take(at, spaces[i].name) && take_channels(at, (const double[]){1, 1, 1}, out)) {
            *out = from_space(&spaces[i], *out);
            return true;
        }
    }
    for (int i = 0; i < WV_COUNT_OF(functions); i++) {
        if (is_word(name, length, functions[i].name) &&
            take_channels(at, functions[i].wholes, out)) {
            *out = functions[i].convert(*out);
            return true;
        }
    }
    return false;
}

static bool take_color(const char **at, int depth, wv_color *out)
{
    const char *name = *at + strspn(*at, SPACES);
    size_t length = strcspn(name, SPACES "(),");
    char word[32];
    *at = name + length + (name[length] == '(');
    *out = (wv_color){0};
    if (name[length] != '(') {
        g_strlcpy(word, name, MIN(length + 1, sizeof word));
        return is_word(name, length, "transparent") || wv_color_parse(word, out);
    }
    if (!take_call(name, length, at, depth, out))
        return false;
    for (int c = 0; c < WV_CHANNELS; c++)
        (*out)[c] = fminf(fmaxf((*out)[c], 0.0F), 1.0F);
    return true;
}

bool wv_css_is_color_function(const char *name, size_t length)
{
    for (int i = 0; i < WV_COUNT_OF(functions); i++)
        if (is_word(name, length, functions[i].name))
            return true;
    return is_word(name, length, "color") || is_word(name, length, "color-mix");
}

bool wv_css_color_parse(const char *text, wv_color *out)
{
    return take_color(&text, 0, out) && !text[strspn(text, SPACES)];
}
