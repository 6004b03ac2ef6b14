#include "glyph/modulate/tones.h"

#include "core/base/vec2.h"

/* In hundreds of CIE L*. Past these a dash would melt into a dark or a white page, and look like a
 * bite out of the icon. */
#define DARKEST 0.2
#define LIGHTEST 0.84
#define UNDECIDED 0.16 /* this near the middle, all shades of an icon go the same way */

/* In Oklab. A detail keeps a share of its distance from the main colour, as lightness. */
#define FAINTEST_DETAIL 0.05F   /* less is shading */
#define DETAIL_SHARE 0.9F       /* of the distance past that */
#define STRONGEST_DETAIL 0.3F   /* the largest change of lightness */
#define LIGHT_DETAIL_SHARE 0.6F /* so that a pupil still shows in the white of an eye */
#define DARKEST_DETAIL 0.2F     /* where one could get darker than this, all go lighter */

/* Toward the side with more room. */
static bool lightens(const wv_tones *tones, double lightness)
{
    double middle = 0.5 * (DARKEST + LIGHTEST);
    bool follows = tones->is_one_way || fabs(lightness - middle) < UNDECIDED;
    return (follows ? tones->margin_lightness : lightness) < middle;
}

bool wv_tones_turn(const wv_tones *tones, wv_side side)
{
    int lighter = 0;
    for (int i = 0; i < side.count; i++)
        lighter += lightens(tones, wv_color_lightness(side.stops[i].color));
    return lighter > 0 && lighter < side.count;
}

/* Where the dash runs out of room, the gap moves the other way: the contrast is always whole. */
static wv_color tone_by_lightness(const wv_tones *tones, wv_zone zone, wv_color own)
{
    double lightness = wv_color_lightness(own),
           step = tones->variables->color_amplitude * (lightens(tones, lightness) ? 1.0 : -1.0),
           dash =
               wv_clamp(lightness + step, wv_min(lightness, DARKEST), wv_max(lightness, LIGHTEST)),
           gap = wv_clamp(dash - step, 0.0, 1.0);
    return wv_color_with_lightness(own, zone == WV_ZONE_DASH ? gap + step : gap);
}

static wv_color tone_by_share(const wv_tones *tones, wv_zone zone, wv_color own)
{
    float end = lightens(tones, wv_color_lightness(own)) ? 1.0F : 0.0F;
    return zone == WV_ZONE_DASH ? wv_color_mix(own, (wv_color){end, end, end, own[WV_ALPHA]},
                                               tones->variables->color_amplitude)
                                : own;
}

/* The hue is the data's, so details show by lightness alone. They are darker wherever there is
 * room, since a change of side within a scale would break its order. */
static wv_color tone_inside(const wv_tones *tones, wv_color own)
{
    wv_color away = wv_color_to_oklab(own) - wv_color_to_oklab(tones->main_inside),
             inner = wv_color_to_oklab(tones->variables->inner_color);
    away[WV_ALPHA] = 0.0F;
    float shift =
        fminf(DETAIL_SHARE * (sqrtf(wv_color_dot(away, away)) - FAINTEST_DETAIL), STRONGEST_DETAIL);
    if (shift <= 0.0F)
        return tones->variables->inner_color;
    bool rises = inner[0] < DARKEST_DETAIL + STRONGEST_DETAIL;
    shift *= (away[0] > 0.0F) == rises ? 1.0F : LIGHT_DETAIL_SHARE;
    float lightness = inner[0] + (rises ? shift : -shift);
    /* Toward white or black, as a tint or a shade: the chroma must fall to stay in gamut. */
    float chroma = rises ? (1.0F - lightness) / (1.0F - inner[0]) : lightness / inner[0];
    return wv_color_from_oklab(
        (wv_color){lightness, chroma * inner[1], chroma * inner[2], inner[WV_ALPHA]});
}

wv_color wv_tone(const wv_tones *tones, wv_zone zone, wv_color own)
{
    const wv_variables *v = tones->variables;
    if (zone == WV_ZONE_INSIDE)
        return !v->has_inner_color ? own
               : v->is_for_medium  ? tone_inside(tones, own)
                                   : v->inner_color;
    if (v->color_amplitude == 0.0)
        return own;
    return v->is_for_medium ? tone_by_lightness(tones, zone, own) : tone_by_share(tones, zone, own);
}
