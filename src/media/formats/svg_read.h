/* SVG files as pixels. The caller adds the file's name to errors and warnings. */
#pragma once

#include "core/base/image.h"
#include "core/base/text.h"
#include "core/base/vec2.h"
#include "media/files/file.h"

typedef struct wv_svg wv_svg;

typedef struct wv_svg_options {
    const char *name;   /* of the file, for examples in messages */
    const char *id;     /* of the one symbol or other element to draw; NULL draws the file */
    const char *folder; /* from wv_svg_folder_of(), for linked pictures; NULL reads no file */
    wv_warnings *warnings;
} wv_svg_options;

/* Boxes are in the units of the frame, which has its corner at 0, 0. */
typedef struct wv_svg_extent {
    bool has_frame; /* whether the file states a size; if not, `frame` is `ink` */
    wv_box frame;
    wv_box ink; /* of all shapes, even clipped or unpainted ones, but without what filters add */
} wv_svg_extent;

/* End `*out` with wv_svg_close(), also after a failure. */
bool wv_svg_open(wv_bytes bytes, wv_svg_options options, wv_svg **out, wv_svg_extent *extent,
                 wv_error *error);
void wv_svg_close(wv_svg *svg);
WV_RELEASES(wv_svg_close, wv_svg)

/* Draws what lies in `view`, which may reach beyond the frame, with `pixels` on its longer side. */
bool wv_svg_draw(const wv_svg *svg, wv_box view, int pixels, wv_image *out, wv_error *error);

/* Draws the frame of a file that may load no other. */
bool wv_svg_rasterize(wv_bytes bytes, int pixels, wv_image *out, wv_error *error);

/* The same at a usual size; or a PNG, JPEG or WebP. */
bool wv_picture_decode(wv_bytes bytes, wv_image *out, wv_error *error);
