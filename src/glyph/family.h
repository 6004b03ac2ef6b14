/* Many glyphs of one icon at one size, built on every core and solved together. */
#pragma once

#include "glyph/glyph.h"

typedef struct wv_member {
    wv_variables variables;
    wv_glyph glyph;
    wv_image image;
} wv_member;

/* Starts with the fields above `members` set, and the rest zero. */
typedef struct wv_family {
    const wv_icon *icon;
    double size, padding;
    WV_LIST(wv_member) members;
    wv_arena arena;
} wv_family;

/* False when memory ran out. */
bool wv_family_add(wv_family *family, const wv_variables *variables);

/* Builds every member and draws it with `pixels` on the longer side of its canvas. */
bool wv_family_draw(wv_family *family, wv_renderer *renderer, int pixels, wv_error *error);

void wv_family_free(wv_family *family);
