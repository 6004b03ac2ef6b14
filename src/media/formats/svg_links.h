/* The pictures that an SVG links to. We read them, so that librsvg never opens a file. */
#pragma once

#include "core/base/image.h"
#include "core/base/text.h"
#include "media/files/file.h"

#include <glib.h>

typedef struct wv_svg_links {
    const char *folder; /* NULL allows no file */
    /* A linked picture may be an SVG again, which only the caller can draw. */
    bool (*decode)(wv_bytes bytes, wv_image *out, wv_error *error);
} wv_svg_links;

/* Appends the picture at `link` as a data: address. It must be embedded, or be a file in the folder
 * or below, with symbolic links resolved. Nothing is fetched.
 * The error is the reason and the remedy, without the link. */
bool wv_svg_embed_picture(const char *link, wv_svg_links links, GString *out, wv_error *error);

/* The real folder of a regular file, or NULL for a pipe. */
const char *wv_svg_folder_of(wv_arena *arena, const char *path);
