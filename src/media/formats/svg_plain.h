/* Writes an SVG again in the plain form that librsvg draws as a browser would draw the original:
 * values resolved, linked pictures embedded. */
#pragma once

#include "core/base/text.h"
#include "media/formats/svg_links.h"
#include "media/formats/svg_tree.h"

#include <glib.h>

typedef struct wv_plain_svg {
    GString *size, *view_box; /* those attributes of the root, if it has them */
    GString *attributes;      /* its others */
    GString *content;
} wv_plain_svg;

/* `part`, unless NULL, is the one element to draw, or the <view> to take. `links` is for
 * wv_svg_embed_picture(). End `out` with wv_plain_svg_free(), also after a failure. */
bool wv_plain_svg_write(const wv_svg_node *root, const wv_svg_node *part, wv_svg_links links,
                        wv_warnings *warnings, wv_plain_svg *out, wv_error *error);

void wv_plain_svg_free(wv_plain_svg *plain);
