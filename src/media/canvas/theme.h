/* The colours and type sizes of pages. */
#pragma once

#include "core/channels/medium.h"
#include "media/canvas/drawing.h"

typedef struct wv_theme {
    bool is_dark;
    wv_color paper, ink, muted, rule; /* `muted` is for lesser text, and `rule` for grid lines */
    wv_color land, unused_land, border, accent;
    wv_color no_data;  /* among coloured regions */
    double text_scale; /* of every text, and of the room that is kept for one */
    double least_text; /* no text of the page's own is smaller */
} wv_theme;

/* With the type sizes of print. */
wv_theme wv_theme_of(bool is_dark);
wv_theme wv_theme_for(bool is_dark, const wv_medium *medium);

typedef enum wv_text_role {
    WV_TITLE,
    WV_SUBTITLE,
    WV_HEADING,
    WV_LEGEND_TITLE,
    WV_LABEL,
    WV_PANEL_NOTE,
    WV_NOTE,
    WV_HEADLINE
} wv_text_role;

wv_text_style wv_theme_text(const wv_theme *theme, wv_text_role role, wv_align align);

/* Whether a shape in `color` would be hard to see on the theme's land. */
bool wv_theme_hides(const wv_theme *theme, wv_color color);
