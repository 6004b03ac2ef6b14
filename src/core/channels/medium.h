/* Where a picture is seen. Lengths are the millimetres that its file states, which on a screen or
 * a phone are CSS's: 96 pixels to the inch. */
#pragma once

#include "core/base/error.h"
#include "core/base/vec2.h"

typedef struct wv_medium {
    const char *name;
    double pitch;    /* of its pixels */
    double distance; /* from the eye */
    wv_vec2 view;    /* what is seen at once */
} wv_medium;

/* The paper's survey has no pitch, distance or view: its levels are a table's, as they stand. */
extern const wv_medium wv_survey, wv_screen, wv_print, wv_phone, wv_slide;

#define WV_MEDIUM_NAMES "screen|print|phone|slide|survey"

/* NULL gives `fallback`. The error lists the names there are. */
bool wv_medium_parse(const char *name, const wv_medium *fallback, const wv_medium **out,
                     wv_error *error);

/* The finest detail that both the medium and the eye resolve. */
double wv_medium_grain(const wv_medium *medium);
