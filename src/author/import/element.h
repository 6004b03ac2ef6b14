/* An SVG file's elements, with their styles as attributes. */
#pragma once

#include "core/base/dictionary.h"
#include "media/files/file.h"

#include <cairo.h>

#define WV_MAX_DRAWING_BYTES ((size_t)32 << 20)
#define WV_SVG_DPI 96.0       /* user units to an inch, as CSS has it */
#define WV_SVG_FONT_SIZE 16.0 /* user units: the usual default, and so one em */

typedef struct wv_element {
    const char *tag; /* without an svg: prefix */
    const char *text;
    wv_string_list attributes; /* names and values in turn; a later one overrides */
    WV_LIST(struct wv_element *) children;
    struct wv_element *parent;
} wv_element;

/* Starts as {0}. */
typedef struct wv_markup {
    wv_arena arena;
    wv_element *root;
    wv_dictionary ids;
    WV_LIST(wv_element *) by_id;
} wv_markup;

bool wv_markup_parse(wv_bytes bytes, wv_markup *out, wv_warnings *warnings, wv_error *error);
void wv_markup_free(wv_markup *markup);
WV_RELEASES(wv_markup_free, wv_markup)

/* NULL if it has none. */
const char *wv_attribute(const wv_element *element, const char *name);

/* The element that "#id" or "url(#id)" names, or NULL. */
const wv_element *wv_markup_find(const wv_markup *markup, const char *reference);

/* In user units; a percentage is of `whole`. `text` may be NULL. */
double wv_svg_length(const char *text, double whole, double fallback);
cairo_matrix_t wv_svg_transform(const char *text);
