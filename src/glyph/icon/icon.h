/* Any kind of icon, as curves that are ready to take waves. */
#pragma once

#include "core/base/figure.h"
#include "core/base/image.h"
#include "core/base/text.h"
#include "glyph/modulate/anatomy.h"
#include "glyph/trace/trace.h"

struct wv_icon {
    wv_arena arena;
    wv_curve_set curves;
    wv_outline outline;
    wv_anatomy anatomy;
};

void wv_icon_free(wv_icon *icon);
WV_RELEASES(wv_icon_free, wv_icon)

/* Works out the outline and the anatomy from the curves. */
void wv_icon_measure(wv_icon *icon);

typedef struct wv_icon_options {
    bool crop; /* fits the frame to the drawing, also where that lies outside an SVG's viewBox */
    wv_background background;
} wv_icon_options;

/* Traces a file, or the built-in icon of that name. `warnings` may be NULL. */
bool wv_icon_load(const char *path_or_name, wv_warnings *warnings, wv_icon **out, wv_error *error);
bool wv_icon_load_with(const char *path_or_name, wv_icon_options options, wv_warnings *warnings,
                       wv_icon **out, wv_error *error);

bool wv_icon_from_image(const wv_image *image, wv_icon **out, wv_error *error);

/* An icon of one colour within a closed outline, which may cross itself. The frame's corner is
 * at `frame.min`. */
bool wv_icon_from_figure(const wv_figure *figure, bool nonzero, wv_box frame, wv_color color,
                         wv_icon **out, wv_error *error);

/* Whether the icon has one colour throughout, and which. */
bool wv_icon_only_color(const wv_icon *icon, wv_color *out);

/* Paints all that is not transparent in one colour. */
void wv_icon_recolor(wv_icon *icon, wv_color color);

/* The same on a copy, which is quicker than tracing again. */
wv_icon *wv_icon_in_color(const wv_icon *icon, wv_color color);
