/* The names and themes of the icons in icons/, which are compiled into the library. */
#pragma once

#include "media/files/file.h"

#define WV_MAX_THEME_ICONS 12

typedef struct wv_icon_theme {
    const char *name;
    const char *icons[WV_MAX_THEME_ICONS + 1]; /* in alphabetical order, up to a NULL */
} wv_icon_theme;

/* The last entry has no name. */
extern const wv_icon_theme wv_icon_themes[];

/* The icon's SVG text; its `data` is NULL when there is no such icon. */
wv_bytes wv_builtin_icon_svg(const char *name);

/* The icon that a misspelt or partial name may mean, or NULL if none is much like it. */
const char *wv_nearest_builtin_icon(const char *name);
