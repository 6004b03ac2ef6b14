/* Raster to diffusion curves; docs/tracing.md has the method. This is the first step of
 * Presnov and Kolb, section 4.1, who use the tool of Orzan and others; the tracer is our own. */
#pragma once

#include "core/base/image.h"
#include "core/base/text.h"
#include "core/curve/curve_set.h"
#include "glyph/trace/picture.h"

#define WV_DEFAULT_TRACE_TOLERANCE 0.1 /* pixels of the picture as it is traced */

typedef struct wv_trace_options {
    double tolerance; /* from an edge to its curve, in pixels; 0 selects the default */
    bool for_waves;   /* sharpens a soft silhouette, and leaves out shadows and glows */
    bool crop;        /* fits the frame to the drawing */
    wv_background background;
    wv_warnings *warnings;
} wv_trace_options;

/* The curves are in the image's pixels and cross nowhere. Those of the silhouette have the
 * transparent side on their left, and join end to start into closed loops. */
bool wv_trace(wv_arena *arena, const wv_image *image, wv_trace_options options, wv_curve_set *out,
              wv_error *error);
