#include "media/canvas/theme.h"

#define LEAST_SURVEY_TEXT 2.0   /* millimetres: 5.7 points, as on a road map */
#define LEAST_PRINTED_TEXT 2.65 /* 7.5 points */
/* 10.6 CSS pixels, so that 10 are left where a browser shrinks the page to make room for a slider.
 */
#define LEAST_SHOWN_TEXT 2.8
#define LEAST_PROJECTED_TEXT 4.24 /* millimetres: 12 points, the usual least on a slide */

/* In Oklab's lightness: a colour past these is too near to the land's. */
#define DARKEST_ON_DARK 0.45F
#define LIGHTEST_ON_LIGHT 0.9F

wv_theme wv_theme_of(bool is_dark)
{
    static const unsigned colors[2][9] = {
        {0xffffff, 0x1c2430, 0x59626e, 0xdde1e6, 0xe9edf1, 0xf7f8fa, 0xaab3be, 0x0b6aa8, 0xd9d9d9},
        {0x12161c, 0xeef1f5, 0xa5aebb, 0x323a45, 0x272f3a, 0x1a2028, 0x596574, 0x6cb8ee, 0x2b2b2b}};
    const unsigned *c = colors[is_dark];
    return (wv_theme){is_dark,
                      wv_color_from_hex(c[0]),
                      wv_color_from_hex(c[1]),
                      wv_color_from_hex(c[2]),
                      wv_color_from_hex(c[3]),
                      wv_color_from_hex(c[4]),
                      wv_color_from_hex(c[5]),
                      wv_color_from_hex(c[6]),
                      wv_color_from_hex(c[7]),
                      wv_color_from_hex(c[8]),
                      1.0,
                      LEAST_SURVEY_TEXT};
}

wv_theme wv_theme_for(bool is_dark, const wv_medium *medium)
{
    wv_theme theme = wv_theme_of(is_dark);
    theme.least_text = medium == &wv_print ? LEAST_PRINTED_TEXT : theme.least_text;
    if (medium == &wv_survey || medium == &wv_print)
        return theme;
    theme.text_scale = wv_max(1.0, wv_medium_grain(medium) / wv_medium_grain(&wv_screen));
    theme.least_text = wv_min(theme.text_scale * LEAST_SHOWN_TEXT, LEAST_PROJECTED_TEXT);
    return theme;
}

wv_text_style wv_theme_text(const wv_theme *theme, wv_text_role role, wv_align align)
{
    /* In millimetres, for print. */
    static const double sizes[] = {
        [WV_TITLE] = 7.0, [WV_SUBTITLE] = 3.9,   [WV_HEADING] = 4.4, [WV_LEGEND_TITLE] = 3.0,
        [WV_LABEL] = 2.7, [WV_PANEL_NOTE] = 3.0, [WV_NOTE] = 2.5,    [WV_HEADLINE] = 9.0};
    bool is_lesser = role == WV_SUBTITLE || role == WV_PANEL_NOTE || role == WV_NOTE;
    return (wv_text_style){.color = is_lesser ? theme->muted : theme->ink,
                           .size = wv_max(theme->text_scale * sizes[role], theme->least_text),
                           .bold = !is_lesser && role != WV_LABEL,
                           .align = align};
}

bool wv_theme_hides(const wv_theme *theme, wv_color color)
{
    float lightness = wv_color_to_oklab(color)[0];
    return theme->is_dark ? lightness < DARKEST_ON_DARK : lightness > LIGHTEST_ON_LIGHT;
}
