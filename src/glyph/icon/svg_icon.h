/* Chooses what part of an SVG is the icon, and draws it for the tracer. */
#pragma once

#include "glyph/trace/trace.h"
#include "media/formats/svg_read.h"

/* With `pixels` on the longer side. Does the cropping, and leaves in `tracing` what is still to
 * be done. */
bool wv_svg_icon_draw(wv_bytes bytes, wv_svg_options options, int pixels, wv_trace_options *tracing,
                      wv_image *out, wv_error *error);
