/* Many glyphs, built on every core and solved together. They share the steps of modulation that
 * come out the same (see memo.h), and nothing is remembered from one drawing to the next. */
#pragma once

#include "glyph/glyph.h"

typedef struct wv_member {
    const wv_icon *icon;
    wv_variables variables;
    double size, padding;
    int pixels; /* on the longer side of its canvas */

    wv_glyph glyph;
    wv_image image;
} wv_member;

/* Starts as {0}. Push members with the fields above `glyph` set. */
typedef struct wv_family {
    WV_LIST(wv_member) members;
    wv_arena arena;
} wv_family;

/* Builds and draws every member. */
bool wv_family_draw(wv_family *family, wv_renderer *renderer, wv_error *error);

void wv_family_free(wv_family *family);
WV_RELEASES(wv_family_free, wv_family)
