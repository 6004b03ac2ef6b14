/* Rewrites the values that librsvg would pass over in silence: var(), QGIS's param(), and the
 * newer colour functions. */
#pragma once

#include "core/base/text.h"

#include <glib.h>

/* The custom properties of an element: a chain, in which the first of a name counts. */
typedef struct wv_css_variable {
    const char *name, *value;
    const struct wv_css_variable *next;
    /* All that the defining element has, which is what `value` may refer to. */
    const struct wv_css_variable *scope;
} wv_css_variable;

typedef struct wv_css_context {
    const wv_css_variable *variables;
    wv_warnings *warnings;
    int line;
} wv_css_context;

/* Appends `text` to `out` with those replaced. It may be a value, a style or a whole sheet.
 * What has no value is drawn in the text colour, with a warning. */
void wv_css_resolve(const char *text, wv_css_context context, GString *out);
