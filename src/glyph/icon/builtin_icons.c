#include "glyph/icon/builtin_icons.h"

#include "core/base/text.h"
#include "media/files/embedded.h"

#include <assert.h>

/* Designs refer to icons by name, so a released name stays. */
const wv_icon_theme wv_icon_themes[] = {
    {"health",
     {"face-mask", "first-aid", "heart", "hospital", "lungs", "pill", "syringe", "tooth", "virus"}},
    {"weather", {"cloud", "droplet", "snowflake", "sun", "thermometer", "umbrella"}},
    {"energy",
     {"battery", "factory", "flame", "fuel-pump", "light-bulb", "lightning", "plug",
      "solar-panel"}},
    {"farming", {"apple", "cow", "fish", "leaf", "pepper", "tree", "wheat"}},
    {"transport", {"bus", "car", "plane", "ship", "train", "truck"}},
    {"money", {"banknote", "basket", "coin", "money-bag", "piggy-bank", "wallet"}},
    {"people", {"ballot-box", "house", "people", "person", "school", "shield"}},
    {0}};

wv_bytes wv_builtin_icon_svg(const char *name)
{
    char path[64];
    int length = snprintf(path, sizeof path, "icons/%s.svg", name);
    const wv_embedded_file *file = length < (int)sizeof path ? wv_embedded_find(path) : NULL;
    return file ? (wv_bytes){file->bytes, file->size} : (wv_bytes){0};
}

const char *wv_nearest_builtin_icon(const char *name)
{
    const char *names[WV_COUNT_OF(wv_icon_themes) * WV_MAX_THEME_ICONS], *holder = NULL;
    int count = 0;
    for (const wv_icon_theme *theme = wv_icon_themes; theme->name; theme++) {
        for (const char *const *icon = theme->icons; *icon; icon++) {
            assert(count < WV_COUNT_OF(names));
            names[count++] = *icon;
            if (strlen(name) >= WV_SHORTEST_NAME_PART && strcasestr(*icon, name) &&
                (!holder || strlen(*icon) < strlen(holder)))
                holder = *icon;
        }
    }
    /* Among so many short names, "bulb" is also two letters from "bus". */
    return holder ? holder : wv_nearest_name(name, names, count);
}
